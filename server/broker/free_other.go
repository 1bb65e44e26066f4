//go:build !linux && !darwin

package broker

import "math"

func freeBytes(string) int64 { return math.MaxInt64 }
