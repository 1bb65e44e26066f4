// Package metrics holds the Prometheus figures of a server or a worker.
package metrics

import (
	"context"
	"math"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"pslp/server/api"
	"pslp/server/store"
)

// Metrics serves its figures as an http.Handler.
type Metrics struct {
	http.Handler
	requests, ended                *prometheus.CounterVec
	requestSeconds, attemptSeconds *prometheus.HistogramVec
	running                        prometheus.Gauge
}

// New registers the figures, among them the length of the store's queue.
func New(jobs *store.Store) *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	with := promauto.With(registry)
	with.NewGaugeFunc(prometheus.GaugeOpts{Name: "pslp_jobs_backlog", Help: "Jobs that wait or run, on all machines."}, func() float64 {
		ctx, stop := context.WithTimeout(context.Background(), 2*time.Second)
		defer stop()
		backlog, _, err := jobs.Backlog(ctx)
		if err != nil {
			return math.NaN()
		}
		return float64(backlog)
	})
	m := &Metrics{
		Handler: promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		running: with.NewGauge(prometheus.GaugeOpts{Name: "pslp_jobs_running", Help: "Jobs that this process is running."}),
		ended: with.NewCounterVec(prometheus.CounterOpts{
			Name: "pslp_jobs_ended_total", Help: "Jobs that this process's workers ended."}, []string{"state"}),
		attemptSeconds: with.NewHistogramVec(prometheus.HistogramOpts{
			Name: "pslp_job_duration_seconds", Help: "How long attempts at jobs ran.",
			Buckets: prometheus.ExponentialBuckets(0.05, 4, 10)}, []string{"engine"}),
		requests: with.NewCounterVec(prometheus.CounterOpts{
			Name: "pslp_http_requests_total", Help: "Requests answered."}, []string{"route", "status"}),
		requestSeconds: with.NewHistogramVec(prometheus.HistogramOpts{
			Name: "pslp_http_request_duration_seconds", Help: "How long answers took."}, []string{"route"}),
	}
	for _, state := range []api.State{api.Done, api.Failed, api.Cancelled} {
		m.ended.WithLabelValues(string(state)) // a series that starts at 0 shows its first rise
	}
	return m
}

// Request counts an answer.
func (m *Metrics) Request(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.requestSeconds.WithLabelValues(route).Observe(took.Seconds())
}

// Attempt counts a job as running until done is called.
func (m *Metrics) Attempt(engine string) (done func()) {
	m.running.Inc()
	timer := prometheus.NewTimer(m.attemptSeconds.WithLabelValues(engine))
	return func() {
		timer.ObserveDuration()
		m.running.Dec()
	}
}

// Ended counts a job's end.
func (m *Metrics) Ended(state api.State) { m.ended.WithLabelValues(string(state)).Inc() }
