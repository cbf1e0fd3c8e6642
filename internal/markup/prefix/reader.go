package prefix

import (
	"fmt"
	"io"
	"slices"
	"sync/atomic"
	"time"
	"unsafe"
)

const (
	// firstLength holds the head of many pages. Each start is growth times as long as the one before,
	// so that all the trials of a page that has no match cost about as much as one parse.
	firstLength = 16 << 10
	growth      = 4

	// A slow input is tried after this wait. The part for each byte is many times what a trial takes.
	leastWait   = 20 * time.Millisecond
	waitPerByte = 500 * time.Nanosecond
)

// A Reader gives ever longer starts of its input. It reads in a goroutine, because a server may
// send all that is wanted and then stall, and a Read cannot be interrupted.
type Reader struct {
	Input       io.Reader
	NeverStalls bool // it is a file or in memory, and so needs no goroutine

	buffer    []byte
	filled    atomic.Int64 // how much of buffer has been read
	given     int          // by the last call of More
	done      chan error   // nil unless fill is running
	isStopped atomic.Bool
}

// More returns a start that is at least as long as the one before, and is never overwritten.
// At the end of the input, the error is io.EOF.
func (r *Reader) More() (start string, err error) {
	if r.done == nil {
		more := max(firstLength, (growth-1)*len(r.buffer))
		r.buffer = slices.Grow(r.buffer, more)[:len(r.buffer)+more]
		r.done = make(chan error, 1)
		if r.NeverStalls {
			r.fill(r.done)
		} else {
			go r.fill(r.done)
		}
	}
	for waits := true; waits; {
		select {
		case err = <-r.done:
			r.done, waits = nil, false
		case <-time.After(leastWait + time.Duration(r.given)*waitPerByte):
			waits = int(r.filled.Load()) == r.given
		}
	}
	r.given = int(r.filled.Load())
	return unsafe.String(unsafe.SliceData(r.buffer), r.given), err
}

// fill reads until the buffer is full.
func (r *Reader) fill(done chan<- error) {
	var err error
	defer func() {
		if cause := recover(); cause != nil { // the caller could not recover from it in this goroutine
			err = fmt.Errorf("the reader panicked: %v", cause)
		}
		done <- err
	}()
	for room := r.buffer[r.filled.Load():]; len(room) > 0 && err == nil && !r.isStopped.Load(); {
		var count int
		count, err = r.Input.Read(room)
		room = room[count:]
		r.filled.Add(int64(count))
	}
}

// Stop ends the reading. Only an input that has stalled is left with a Read in progress.
func (r *Reader) Stop() {
	r.isStopped.Store(true)
	if r.done != nil {
		select {
		case <-r.done: //nolint:errcheck // it concerns input that is not wanted
		case <-time.After(leastWait):
		}
	}
}
