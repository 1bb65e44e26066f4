package plan

// sortedBy reorders some places in a list by a key below keys, and keeps the order among equals. nil stands for all n
// places. It also returns where the run of each key ends.
func sortedBy(places []int32, n, keys int, key func(place int32) int) (sorted, ends []int32) {
	at := func(i int) int32 {
		if places == nil {
			return int32(i)
		}
		return places[i]
	}
	sorted, ends = make([]int32, n), make([]int32, keys+1)
	for i := range n {
		ends[key(at(i))+1]++
	}
	for k := range keys {
		ends[k+1] += ends[k]
	}
	for i := range n {
		k := key(at(i))
		sorted[ends[k]] = at(i)
		ends[k]++
	}
	return sorted, ends[:keys]
}
