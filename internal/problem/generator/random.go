package generator

import "math"

// twister is MT19937 (Matsumoto and Nishimura, 1998), which the paper's networks were drawn with.
type twister struct {
	state [624]uint32
	next  int
}

func newTwister(seed uint32) *twister {
	t := &twister{}
	t.state[0] = seed
	for i := 1; i < len(t.state); i++ {
		t.state[i] = 1812433253*(t.state[i-1]^t.state[i-1]>>30) + uint32(i)
	}
	return t
}

// uniform draws from [0, 1).
func (t *twister) uniform() float64 {
	const size, shift, highBit = len(t.state), 397, 1 << 31
	i := t.next
	t.next = (i + 1) % size
	joined := t.state[i]&highBit | t.state[t.next]&^highBit
	y := t.state[(i+shift)%size] ^ joined>>1 ^ joined&1*0x9908b0df
	t.state[i] = y
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	y ^= y >> 18
	return float64(y) / (1 << 32)
}

// binomial draws the successes in n trials, using the same uniform draws as the authors' generator.
func (t *twister) binomial(n int64, p float64) int64 {
	if p > 0.5 {
		return n - t.binomial(n, 1-p)
	}
	mode := math.Floor(float64(n+1) * p)
	if mode < 11 {
		return t.invert(n, p)
	}
	return t.transformedRejection(float64(n), p, mode)
}

func (t *twister) invert(n int64, p float64) int64 {
	u, chance := t.uniform(), math.Pow(1-p, float64(n))
	k := int64(0)
	for ; u > chance && chance > 0 && k < n; k++ {
		u -= chance
		chance *= float64(n-k) / float64(k+1) * p / (1 - p)
	}
	return k
}

// transformedRejection is BTRD (W. Hörmann, "The generation of binomial random variates", 1993), with its letters.
func (t *twister) transformedRejection(n, p, mode float64) int64 {
	s := math.Sqrt(n * p * (1 - p))
	b := 1.15 + 2.53*s
	a := -0.0873 + 0.0248*b + 0.01*p
	alpha, r := (2.83+5.1/b)*s, 0.92-4.2/b
	candidate := func(u float64) float64 { return math.Floor((2*a/(0.5-math.Abs(u))+b)*u + n*p + 0.5) }
	logChance := func(k float64) float64 {
		successes, _ := math.Lgamma(k + 1)
		failures, _ := math.Lgamma(n - k + 1)
		return k*math.Log(p/(1-p)) - successes - failures
	}
	for {
		var u float64
		v := t.uniform()
		switch {
		case v <= 0.86*r:
			return int64(candidate(v/r - 0.43))
		case v >= r:
			u = t.uniform() - 0.5
		default:
			offset := v/r - 0.93
			u, v = math.Copysign(0.5, offset)-offset, r*t.uniform()
		}
		k, edge := candidate(u), 0.5-math.Abs(u)
		if 0 <= k && k <= n && v*alpha/(a/(edge*edge)+b) <= math.Exp(logChance(k)-logChance(mode)) {
			return int64(k)
		}
	}
}
