package client

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"pslp/internal/solve"
	"pslp/server/api"
)

const (
	callTimeout = 5 * time.Minute
	// longestSilence is well above the pause between a server's signs of life on a stream of events.
	longestSilence = time.Minute
)

// Submit queues a job. Like the other routes, it returns a refusal as an *api.Problem.
func (c *Client) Submit(ctx context.Context, request api.Request) (*api.Job, error) {
	var body bytes.Buffer
	packer := gzip.NewWriter(&body)
	if err := errors.Join(json.NewEncoder(packer).Encode(request), packer.Close()); err != nil {
		return nil, err
	}
	return c.callForJob(ctx, http.MethodPost, c.address+api.JobsPath, &body)
}

// Job returns a job as it stands.
func (c *Client) Job(ctx context.Context, id string) (*api.Job, error) {
	return c.callForJob(ctx, http.MethodGet, c.jobAddress(id), nil)
}

// Cancel ends a job, and returns it with its best plan.
func (c *Client) Cancel(ctx context.Context, id string) (*api.Job, error) {
	return c.callForJob(ctx, http.MethodDelete, c.jobAddress(id), nil)
}

// Follow passes on a job's events. It returns nil after the last one, and an error if the connection ends before.
func (c *Client) Follow(ctx context.Context, id string, onEvent func(*api.Job)) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	silence := time.AfterFunc(longestSilence, stop)
	defer silence.Stop()
	response, err := c.call(ctx, http.MethodGet, c.jobAddress(id)+"/events", nil)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	for lines := bufio.NewReader(response.Body); ; {
		line, err := lines.ReadBytes('\n')
		if err != nil {
			return fmt.Errorf("the connection to %s ended: %w", c.address, err)
		}
		silence.Reset(longestSilence)
		data, isEvent := bytes.CutPrefix(line, []byte("data:"))
		if !isEvent {
			continue
		}
		job, err := c.decodeJob(data)
		if err != nil {
			return err
		}
		if onEvent(job); job.State.Ended() {
			return nil
		}
	}
}

func (c *Client) jobAddress(id string) string {
	return c.address + api.JobsPath + "/" + url.PathEscape(id)
}

func (c *Client) callForJob(ctx context.Context, method, address string, packedBody io.Reader) (*api.Job, error) {
	ctx, stop := context.WithTimeout(ctx, callTimeout)
	defer stop()
	response, err := c.call(ctx, method, address, packedBody)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		return nil, err
	}
	return c.decodeJob(data)
}

func (c *Client) decodeJob(data []byte) (*api.Job, error) {
	var job api.Job
	if json.Unmarshal(data, &job) != nil || job.ID == "" {
		return nil, fmt.Errorf("%s does not answer as a pslp server does; check the address", c.address)
	}
	return &job, nil
}

func (c *Client) call(ctx context.Context, method, address string, packedBody io.Reader) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, method, address, packedBody)
	if err != nil || request.URL.Host == "" || (request.URL.Scheme != "http" && request.URL.Scheme != "https") {
		return nil, &solve.UsageError{Message: fmt.Sprintf("%q is not a server's address; give one such as http://127.0.0.1:8080", c.address)}
	}
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	if packedBody != nil {
		request.Header.Set("Content-Type", "application/json")
		request.Header.Set("Content-Encoding", "gzip")
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, fmt.Errorf("cannot reach %s (%w); check the address, and that `pslp serve` runs there", c.address, errors.Unwrap(err))
	}
	if response.StatusCode < http.StatusMultipleChoices {
		return response, nil
	}
	defer response.Body.Close()
	var problem api.Problem
	if json.NewDecoder(response.Body).Decode(&problem) != nil || problem.Detail == "" {
		problem.Detail = fmt.Sprintf("%s answers %s; check that it is a pslp server's address", c.address, response.Status)
	}
	problem.Status = response.StatusCode
	return nil, &problem
}
