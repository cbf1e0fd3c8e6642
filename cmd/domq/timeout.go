package main

import (
	"context"
	"fmt"
	"io"
	"time"
)

// A waitLimit is --timeout for one URL. Its clock runs only while a call waits for the
// server, so a slow reader of our output cannot use it up, as it would http.Client's Timeout.
type waitLimit struct {
	timeout time.Duration
	perWait bool               // each wait has the whole timeout; otherwise they share it
	cancel  context.CancelFunc // makes a call that is waiting fail

	waited  time.Duration
	expired error
}

// wait runs call, and cancels it if time runs out.
func (l *waitLimit) wait(call func() error) error {
	if l.expired != nil {
		return l.expired
	}
	started := time.Now()
	timer := time.AfterFunc(l.timeout-l.waited, l.cancel)
	err := call()
	if !timer.Stop() {
		l.expired = fmt.Errorf("waited %s for the server (Timeout exceeded; see --timeout)", l.timeout)
		return l.expired
	}
	if !l.perWait {
		l.waited += time.Since(started)
	}
	return err
}

// A timedBody counts each Read as a wait.
type timedBody struct {
	io.ReadCloser
	limit *waitLimit
}

func (b timedBody) Read(p []byte) (n int, err error) {
	err = b.limit.wait(func() error {
		n, err = b.ReadCloser.Read(p)
		return err
	})
	return n, err
}
