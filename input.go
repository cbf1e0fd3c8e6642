package domq

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"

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

var copyBuffers = sync.Pool{New: func() any { return new([32 << 10]byte) }}

// readAll unpacks r if it is gzip data. It takes at most one byte more than limit, and
// only a few if r knows its length to be too great.
func readAll(r io.Reader, limit int64) (string, error) {
	if r == nil {
		return "", errNilReader
	}
	length := remaining(r)
	unpacked, packed, err := unpack.Gzip(r)
	if err != nil {
		return "", fmt.Errorf("domq: reading the input: %w", err)
	}
	if length > limit && !packed {
		return "", &TooLargeError{limit}
	}
	var data strings.Builder
	data.Grow(int(min(length, defaultMaxBytes)))
	buffer := copyBuffers.Get().(*[32 << 10]byte)
	defer copyBuffers.Put(buffer)
	read, err := io.CopyBuffer(&data, io.LimitReader(unpacked, min(limit, math.MaxInt64-1)+1), buffer[:])
	switch {
	case err != nil:
		return "", fmt.Errorf("domq: reading the input: %w", err)
	case read > limit:
		return "", &TooLargeError{limit}
	}
	return data.String(), nil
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
