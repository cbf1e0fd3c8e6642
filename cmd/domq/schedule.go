package main

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/go-domq/domq/cmd/domq/internal/like"
)

const (
	// jobsPerCore keeps the cores busy while the printer waits for one long job.
	jobsPerCore = 3
	// urlsAtOnce can exceed the number of cores, since a job with a URL mostly waits for its server.
	urlsAtOnce = 16
	// A run shows its progress after progressAfter, and then at every tick.
	progressAfter = time.Second
	tick          = 200 * time.Millisecond
	// ballast is untouched memory that keeps the collector from running after every few pages.
	ballast = 32 << 20
)

// start runs a job for each source, and sends the jobs in the order of the sources. The
// channel's capacity limits how far the jobs get ahead of the printer. Closing stop starts no more.
func (c *command) start(stop <-chan struct{}) <-chan *job {
	ahead := jobsPerCore * runtime.GOMAXPROCS(0)
	if slices.ContainsFunc(c.sources, isURL) {
		ahead = max(ahead, urlsAtOnce)
	}
	if c.stream {
		ahead = 0 // or later streams would wait with their connections open
	}
	jobs := make(chan *job, ahead)
	go func() {
		defer close(jobs)
		stdin, semaphores := c.stdin, new(hosts)
		for _, source := range c.sources {
			j := &job{config: &c.config, source: source, stdin: stdin, hosts: semaphores, terminal: c.terminal, messages: make(chan message, maxMessages)}
			if source == stdinSource {
				stdin = strings.NewReader("") // for a second "-"
			}
			select {
			case jobs <- j:
				go j.run()
			case <-stop:
				return
			}
		}
	}()
	return jobs
}

// A tally holds the totals of the jobs that have been printed.
type tally struct {
	sources, tables int
	matches         int64
	failed          bool
	hasHeader       bool // of --csv, which all sources share
	names           map[string]bool
	pages           []like.Source
}

// searchAll is the printer: it relays the messages of one job after another.
func (c *command) searchAll() int {
	if len(c.sources) > 1 && !c.stream {
		defer runtime.KeepAlive(make([]byte, ballast))
	}
	stop, ticker := make(chan struct{}), time.NewTicker(tick)
	defer close(stop)
	defer ticker.Stop()
	t, started := tally{names: map[string]bool{}}, time.Now()
	for j := range c.start(stop) {
		for open := true; open; {
			var m message
			select {
			case m, open = <-j.messages:
				c.relay(m, &t)
			case <-ticker.C:
				if c.flush() != nil {
					return exitError
				}
				if c.terminal && time.Since(started) >= progressAfter {
					c.showProgress(fmt.Sprintf("%d of %d read, %d found", t.sources, len(c.sources), t.matches+j.matches.Load()))
				}
			}
		}
		t.sources, t.matches, t.failed = t.sources+1, t.matches+j.matches.Load(), t.failed || j.failed
		maps.Copy(t.names, j.names)
		t.pages = append(t.pages, j.loaded...)
	}
	return c.conclude(t)
}

func (c *command) relay(m message, t *tally) {
	switch {
	case m.remark != "":
		c.complain(m.remark)
	case m.startsTable:
		if t.tables++; t.tables > 1 {
			c.write([]byte("\n"))
		}
	case m.output != nil:
		if c.csv && !c.table && !t.hasHeader {
			c.write(c.fieldHeader())
			t.hasHeader = true
		}
		c.write(m.output)
	}
}

func (c *command) conclude(t tally) int {
	if t.pages != nil {
		if err := c.suggest(t.pages); err != nil {
			c.complain(err.Error())
		} else {
			t.matches++
		}
	}
	if c.count && !c.withFilename {
		c.write(fmt.Appendln(nil, t.matches))
	}
	if c.terminal && t.matches > 0 {
		for _, remark := range missingAttrs(c.attrs, t.names) {
			c.complain(remark)
		}
	}
	switch {
	case t.failed:
		return exitError
	case t.matches == 0 && !c.page:
		return exitNoMatch
	}
	return exitMatched
}
