package xmlparse

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

const (
	chunkSize = 64 << 10
	// maxStreamDepth bounds the open elements around a match, which each match copies.
	maxStreamDepth = 1024
)

// ErrTooLarge means that one element, tag or run of text is over a Stream's limit.
var ErrTooLarge = errors.New("an element is too large")

// errStopped is returned through the parser when Found wants no more.
var errStopped = errors.New("stopped")

// A Stream reads a document of any length, and keeps only the elements that are wanted.
type Stream struct {
	Options
	Limit int64 // in bytes
	// Wants is asked at each start tag outside a wanted element. It sees the ancestors.
	Wants func(*html.Node) bool
	// Found gets each wanted element at its end, in a document of its own that holds
	// copies of its ancestors. It returns false to stop.
	Found func(*html.Node) bool

	faults *faults // the parser's
}

// TakeWarnings describes the faults that Read has met since the last call. Found may call it.
func (s *Stream) TakeWarnings() []string {
	warnings := s.faults.warnings()
	*s.faults = faults{}
	return warnings
}

type stream struct {
	*Stream
	held      *html.Node // the wanted element that is open
	heldSince int64
	depth     int // of the open elements, up to held

	made, madeForLast int // nodes inside held, and inside the match before
}

// nextBatch returns how many nodes to make for the held element. Matches are mostly alike.
func (s *stream) nextBatch() int {
	size := min(max(s.madeForLast-s.made, s.made/2, 1), nodesAtOnce)
	s.made += size
	return size
}

// Read parses UTF-8 from r. Its errors are r's or ErrTooLarge, or wrap an *xml.SyntaxError.
func (s *Stream) Read(r io.Reader) error {
	p := newParser(newDocument(), "", s.Options)
	p.stream, p.more = &stream{Stream: s}, true
	s.faults = &p.faults
	var buffer []byte
	for first := true; ; first = false {
		var readErr error
		if buffer, readErr = p.refill(r, buffer); first {
			p.skipToDeclaration()
		}
		err := p.run()
		paused := err == nil || errors.Is(err, errShort)
		switch {
		case paused && p.isOverLimit(len(p.src)):
			return ErrTooLarge
		case paused && readErr != nil:
			return readErr
		case !paused || !p.more:
			return p.finish(err)
		}
	}
}

// refill drops what has been read from src, and adds whole characters to it. The token that is
// left must be lexed anew, so refill reads on until that token may have ended or has doubled.
// The buffer carries the start of a character over to the next call.
func (p *parser) refill(r io.Reader, buffer []byte) (_ []byte, err error) {
	rest := p.src[p.pos:]
	p.consumed += int64(p.pos)
	p.lines += strings.Count(p.src[:p.pos], "\n")
	closer := ">"
	if strings.HasPrefix(rest, "<![CDATA[") {
		closer = "]]>"
	}
	isMisleading := len(rest) > chunkSize && strings.Contains(rest, closer) // as in <!-- <a><b> -->
	recent := rest
	for size := max(chunkSize, len(rest)); len(buffer) < size && err == nil; {
		buffer = slices.Grow(buffer, size-len(buffer))
		var count int
		count, err = r.Read(buffer[len(buffer):size])
		recent = recent[max(len(recent)-len("]]"), 0):] + string(buffer[len(buffer):][:count])
		buffer = buffer[:len(buffer)+count]
		if !isMisleading && strings.Contains(recent, closer) && (p.src != "" || decode.HasWholeProlog(string(buffer))) {
			break
		}
	}
	whole := len(buffer)
	if errors.Is(err, io.EOF) {
		p.more, err = false, nil
	} else if whole > 0 {
		for whole--; whole > 0 && !utf8.RuneStart(buffer[whole]); {
			whole--
		}
		if utf8.FullRune(buffer[whole:]) {
			whole = len(buffer)
		}
	}
	p.src, p.pos = rest+string(buffer[:whole]), 0
	return append(buffer[:0], buffer[whole:]...), err
}

// isOverLimit measures the held element, or else the current token, up to an offset in src.
func (p *parser) isOverLimit(end int) bool {
	if p.stream.held != nil {
		return p.consumed+int64(end)-p.stream.heldSince > p.stream.Limit
	}
	return int64(end-p.pos) > max(p.stream.Limit, chunkSize)
}

// beforeStart cannot wait to see whether an element has an end tag, as disgorge does.
// So under Repair, a start tag ends an open element of its name.
func (p *parser) beforeStart(name string) error {
	s, open := p.stream, p.open
	if s.held != nil {
		open = s.held
	}
	switch {
	case p.Repair && open.Data == name && open != p.top && p.floor == p.root:
		return p.closeUnclosed(open.Parent)
	case s.held == nil && s.depth == maxStreamDepth:
		return fmt.Errorf("elements are nested beyond a stream's limit of %d", maxStreamDepth)
	}
	return nil
}

func (p *parser) afterStart(n *html.Node) {
	if s := p.stream; s.held == nil {
		if s.depth++; n.Parent == nil {
			p.root.AppendChild(n) // the root, opened again
		}
		if s.Wants(n) {
			s.held, s.heldSince = n, p.consumed+int64(p.pos-p.tag.length)
		}
	}
}

func (p *parser) afterEnd(n *html.Node) error {
	s := p.stream
	if s.held != nil && s.held != n {
		return nil
	}
	s.depth--
	if dom.Detach(n); s.held == nil {
		return nil
	}
	if p.isOverLimit(p.pos) {
		return ErrTooLarge
	}
	s.madeForLast, s.made, p.spare = s.made-len(p.spare), 0, nil
	if s.held = nil; n == p.top {
		p.top = shallowCopy(n)
	}
	for child, parent := n, p.open; parent != nil; parent = parent.Parent {
		shallowCopy(parent).AppendChild(child)
		child = child.Parent
	}
	if !s.Found(n) {
		return errStopped
	}
	return nil
}

func shallowCopy(n *html.Node) *html.Node {
	return &html.Node{Type: n.Type, Data: n.Data, Namespace: n.Namespace, Attr: slices.Clone(n.Attr)}
}
