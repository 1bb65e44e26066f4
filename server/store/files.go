package store

import (
	"context"
	"crypto/rand"

	"pslp/internal/problem/criteria"
	"pslp/internal/problem/plan"
)

func instanceName(id string) string { return id + "/instance" }

// Instance returns the network of a job that has not ended.
func (s *Store) Instance(ctx context.Context, id string) (data []byte, err error) {
	err = retry(ctx, func(ctx context.Context) error {
		data, err = s.files.GetBytes(ctx, instanceName(id))
		return err
	})
	return data, err
}

// PutPlan stores a plan under a new name, for a record's PlanFile.
func (s *Store) PutPlan(ctx context.Context, id string, planJSON []byte) (string, error) {
	name := id + "/plan-" + rand.Text()
	return name, retry(ctx, func(ctx context.Context) error {
		_, err := s.files.PutBytes(ctx, name, planJSON)
		return err
	})
}

// WithPlan reads a job's record, with its best plan filled in.
func (s *Store) WithPlan(ctx context.Context, id string) (record *Record, err error) {
	// Each try starts from the record, since a better plan may have replaced the one that it named.
	err = retry(ctx, func(ctx context.Context) error {
		if record, err = s.read(ctx, id); err != nil || record.PlanFile == "" {
			return err
		}
		data, err := s.files.GetBytes(ctx, record.PlanFile)
		if err != nil {
			return err
		}
		record.Plan, err = plan.Read(data)
		return err
	})
	if err != nil {
		return record, err
	}
	if record.Plan == nil && record.Error == nil && record.Stopped != "" {
		record.Plan = plan.Without(&criteria.Criteria{Text: record.Criteria}, plan.Unknown)
	}
	if p := record.Plan; p != nil && (p.Status == plan.Feasible || p.Status == plan.Unknown) {
		p.Stopped = record.Stopped // and not what stopped an attempt, such as a restart
		for l, bound := range record.Bounds {
			p.TightenBound(l, bound)
		}
	}
	return record, nil
}

// deleteFile tries once, since a sweep finds what is left.
func (s *Store) deleteFile(ctx context.Context, name string) {
	ctx, stop := context.WithTimeout(ctx, firstTimeout)
	defer stop()
	_ = s.files.Delete(ctx, name)
}
