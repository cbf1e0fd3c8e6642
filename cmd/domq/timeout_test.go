package main

import (
	"context"
	"io"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWaitsForTheServerCount(t *testing.T) {
	for _, c := range []struct {
		perWait bool
		seconds []time.Duration // that the server takes for each answer
		answers int
	}{
		{false, []time.Duration{3, 3, 3}, 3},
		{false, []time.Duration{4, 4, 4, 0}, 2},
		{true, []time.Duration{9, 9, 9}, 3},
		{true, []time.Duration{9, 11, 0}, 1},
	} {
		synctest.Test(t, func(t *testing.T) { // in which time is simulated
			ctx, cancel := context.WithCancel(t.Context())
			limit := waitLimit{timeout: 10 * time.Second, perWait: c.perWait, cancel: cancel}
			for i, seconds := range c.seconds {
				err := limit.wait(func() error {
					select {
					case <-time.After(seconds * time.Second):
					case <-ctx.Done():
					}
					return ctx.Err()
				})
				if i < c.answers {
					assert.NoError(t, err, c)
					assert.NoError(t, ctx.Err(), c)
				} else {
					assert.ErrorContains(t, err, "waited 10s", c)
					assert.Error(t, ctx.Err(), c)
				}
				time.Sleep(time.Hour) // as on output that nobody reads
			}
		})
	}
}

func TestAServerThatStopsIsAnError(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/in-body" {
			_, _ = io.WriteString(w, "<r><p>half")
			w.(http.Flusher).Flush()
		}
		<-r.Context().Done()
	})
	for _, path := range []string{"/in-header", "/in-body"} {
		for _, flag := range []string{"--xml=false", "--stream"} {
			want := "domq: " + site + path + ": waited 50ms for the server (Timeout exceeded; see --timeout)\n"
			assert.Equal(t, outcome{exitError, "", want}, run(t, "", "p", "--timeout=50ms", flag, site+path))
		}
	}
}
