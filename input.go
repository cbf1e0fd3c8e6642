package domq

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"unsafe"

	"github.com/go-domq/domq/internal/load/unpack"
)

// A TooLargeError reports input that is longer than the limit.
type TooLargeError struct {
	Limit int64 // in bytes
}

// Error names the limit and the option that sets it.
func (e *TooLargeError) Error() string {
	return fmt.Sprintf("domq: the input is too large: it exceeds the limit of %d bytes (see WithMaxBytes)", e.Limit)
}

var errNilReader = errors.New("domq: the reader is nil")

// inputBuffers spare a page of unknown length the garbage of a growing buffer.
var inputBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

const maxKeptInput = 4 << 20

// withInput lends all of r to load, which must keep no part of it: a copy would be a fifth
// of all that loading allocates.
func withInput(r io.Reader, limit int64, load func(borrowed string) (*Document, error)) (*Document, error) {
	data := inputBuffers.Get().(*bytes.Buffer)
	defer func() {
		if data.Reset(); data.Cap() <= maxKeptInput {
			inputBuffers.Put(data)
		}
	}()
	if err := readAll(data, r, limit); err != nil {
		return nil, err
	}
	return load(unsafe.String(unsafe.SliceData(data.Bytes()), data.Len()))
}

// readAll unpacks r if it is gzip data. It takes at most one byte more than limit, and
// only a few if r knows its length to be too great.
func readAll(data *bytes.Buffer, r io.Reader, limit int64) error {
	if r == nil {
		return errNilReader
	}
	length := remaining(r)
	unpacked, packed, err := unpack.Gzip(r)
	if err != nil {
		return fmt.Errorf("domq: reading the input: %w", err)
	}
	if length > limit && !packed {
		return &TooLargeError{limit}
	}
	data.Grow(int(min(length, defaultMaxBytes)) + bytes.MinRead)
	read, err := data.ReadFrom(io.LimitReader(unpacked, min(limit, math.MaxInt64-1)+1))
	switch {
	case err != nil:
		return fmt.Errorf("domq: reading the input: %w", err)
	case read > limit:
		return &TooLargeError{limit}
	}
	return nil
}

// remaining returns how much r has left to read, or 0 if it cannot tell.
func remaining(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(max(r.Len(), 0))
	case *os.File:
		info, statErr := r.Stat()
		offset, seekErr := r.Seek(0, io.SeekCurrent)
		if statErr == nil && seekErr == nil && info.Mode().IsRegular() {
			return max(info.Size()-offset, 0)
		}
	}
	return 0
}
