package treesearch

// SetHubWork decides how soon a facility becomes a hub, so that small networks reach the code for large ones.
func (s *Search) SetHubWork(work int64) { s.hubWork = work }
