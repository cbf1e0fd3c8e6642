// Package unpack undoes the compression of a file or of an HTTP response.
package unpack

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/flate"
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"

	"github.com/go-domq/domq/internal/dom"
)

// GzipSignature is how gzip data starts.
const GzipSignature = "\x1f\x8b\x08"

const (
	// maxCodings bounds the decoders, and so the memory, that a header can ask for.
	maxCodings = 4
	// maxZstdWindow is sixteen times what HTTP allows.
	maxZstdWindow = 128 << 20
)

// Gzip returns a reader of what r holds, unpacked if that is gzip data.
func Gzip(r io.Reader) (_ io.Reader, packed bool, err error) {
	p := &peeker{rest: r}
	if err := p.peek(); err != nil {
		return nil, false, err
	}
	if string(p.unread) != GzipSignature {
		return p, false, nil
	}
	r, err = newGzipReader(bufio.NewReader(p))
	named := namingReader{r, "gzip"}
	return named, true, named.explain(err)
}

// A peeker looks at the first bytes of a reader, and then gives all of it. Unlike a
// bufio.Reader, it needs no buffer, which for a short input is larger than the input.
type peeker struct {
	head   [len(GzipSignature)]byte
	unread []byte
	rest   io.Reader // nil if it ended within head
}

func (p *peeker) peek() error {
	for len(p.unread) < len(p.head) {
		n, err := p.rest.Read(p.head[len(p.unread):])
		p.unread = p.head[:len(p.unread)+n]
		if errors.Is(err, io.EOF) {
			p.rest = nil
			return nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *peeker) Read(b []byte) (int, error) {
	switch {
	case len(p.unread) > 0:
		n := copy(b, p.unread)
		p.unread = p.unread[n:]
		return n, nil
	case p.rest == nil:
		return 0, io.EOF
	}
	return p.rest.Read(b)
}

// Response undoes the codings in the values of a Content-Encoding header. It goes by
// the body where that is plainly not packed, since someone may have unpacked it already.
func Response(body io.Reader, header []string) (io.Reader, error) {
	codings := strings.Fields(strings.ReplaceAll(dom.Lower(strings.Join(header, ",")), ",", " "))
	codings = slices.DeleteFunc(codings, func(coding string) bool { return coding == "identity" })
	if len(codings) > maxCodings {
		return nil, fmt.Errorf("the response has over %d content codings", maxCodings)
	}
	for _, coding := range slices.Backward(codings) {
		var err error
		if body, err = decoder(coding, bufio.NewReader(body)); err != nil {
			return nil, err
		}
	}
	return body, nil
}

func decoder(coding string, r *bufio.Reader) (unpacked io.Reader, err error) {
	head, isText, err := peekHead(r)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if isText && (len(head) == 0 || bytes.HasPrefix(bytes.TrimLeft(head, dom.Space+"\uFEFF"), []byte("<"))) {
		return r, nil
	}
	switch err = nil; coding {
	case "gzip", "x-gzip":
		if !bytes.HasPrefix(head, []byte(GzipSignature)) && isText {
			return r, nil
		}
		unpacked, err = newGzipReader(r)
	case "deflate":
		if hasZlibHeader(head) {
			unpacked, err = zlib.NewReader(r)
		} else {
			unpacked = flate.NewReader(r)
		}
	case "br":
		if unpacked = brotli.NewReader(r); !isText { // "3 errors" would be an empty stream, and extra bytes
			unpacked = lenientReader{unpacked, io.EOF}
		}
	case "zstd":
		// With no concurrency it starts no goroutine, and needs no Close. It cannot tell less than
		// four extra bytes from a frame that was cut, so the padding makes sure of four.
		padded := io.MultiReader(r, bytes.NewReader(make([]byte, 4)))
		unpacked, err = zstd.NewReader(padded, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		unpacked, err = lenientReader{unpacked, io.ErrUnexpectedEOF}, cmp.Or(err, new(zstd.Header).Decode(head))
	default:
		if isText { // some servers put a charset in this header
			return r, nil
		}
		return nil, fmt.Errorf("the content coding %.40q is not supported", coding)
	}
	named := namingReader{unpacked, coding}
	return named, named.explain(err)
}

// peekHead looks at enough of r to tell text from packed data, and to read any header. It waits
// for no more, since a server may send a short part of the page and then stall.
func peekHead(r *bufio.Reader) (head []byte, isText bool, err error) {
	const enoughOfText = 64
	for size := zstd.HeaderMaxSize; ; size++ {
		head, err = r.Peek(size)
		isText = !bytes.ContainsFunc(head, func(c rune) bool { return c < ' ' && !dom.IsSpace(byte(c)) })
		if err != nil || !isText || size == enoughOfText {
			return head, isText, err
		}
	}
}

func hasZlibHeader(head []byte) bool {
	const deflateMethod, checkDivisor = 8, 31
	return len(head) >= 2 && head[0]&0x0f == deflateMethod && (int(head[0])<<8|int(head[1]))%checkDivisor == 0
}

// A gzipReader reads one member after another and, as browsers and gunzip do, ignores
// anything else that follows them.
type gzipReader struct {
	*gzip.Reader
	packed *bufio.Reader
	empty  int // members in a row
}

func newGzipReader(packed *bufio.Reader) (io.Reader, error) {
	z, err := gzip.NewReader(packed)
	return &gzipReader{Reader: z, packed: packed}, err
}

func (g *gzipReader) Read(p []byte) (int, error) {
	const maxEmptyMembers = 1024 // endless ones would never reach a limit on size
	for ; g.empty < maxEmptyMembers; g.empty++ {
		g.Multistream(false)
		n, err := g.Reader.Read(p)
		if n > 0 {
			g.empty = 0
		}
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if n > 0 {
			return n, nil
		}
		if next, err := g.packed.Peek(len(GzipSignature)); string(next) != GzipSignature {
			return 0, cmp.Or(err, io.EOF)
		}
		if err := g.Reset(g.packed); err != nil {
			return 0, err
		}
	}
	return 0, io.ErrNoProgress
}

// A lenientReader ends where Brotli or Zstandard refuses bytes that follow the complete data.
type lenientReader struct {
	io.Reader
	atEOF error // what it means that the decoder met no such bytes
}

func (r lenientReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	switch {
	case errors.Is(err, io.EOF):
		return n, r.atEOF
	case errors.Is(err, zstd.ErrMagicMismatch), err != nil && err.Error() == "brotli: excessive input":
		return n, io.EOF
	}
	return n, err
}

// A namingReader says in its errors what was being unpacked.
type namingReader struct {
	io.Reader
	coding string
}

func (r namingReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if errors.Is(err, io.EOF) {
		return n, err
	}
	return n, r.explain(err)
}

func (r namingReader) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("unpacking %s: %w", r.coding, err)
}
