package domq

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/go-domq/domq/internal/dom"
)

// A Position is a place in the input, after any decompression.
type Position struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in characters, from 1
}

// Position returns where the start tag of the first element is. It reports false
// without [WithSource], and for an element that the parser implied or an edit made. One
// that the parser copied, as it does an unclosed b, has the position of the original.
func (s *Selection) Position() (Position, bool) {
	first := slices.IndexFunc(s.list(), dom.IsElement)
	if first < 0 {
		return Position{}, false
	}
	input := s.handle.DocumentOf(s.nodes[first]).Source
	if input == nil {
		return Position{}, false
	}
	offset, line, column, ok := input.Position(s.nodes[first])
	return Position{offset, line, column}, ok
}

// RenderSource writes the input, in its own encoding, with only what edits have changed
// rewritten. It needs [WithSource]. After an edit, the output parses to the same tree
// as that of [Document.Render]; where a local change cannot achieve that, a larger part
// is rewritten.
//
// It fails as Render does, for a character that the encoding lacks where no reference can
// stand, or if WithUntil has cut the document. It also fails, with the line, if an edit would
// cut, move or escape template code, such as <?php ?>, <% %>, {{ }} or {% %}. Then it writes nothing.
func (d *Document) RenderSource(w io.Writer) error {
	h := d.handleOrNil()
	switch {
	case w == nil:
		return errors.New("domq: RenderSource: the writer is nil")
	case h != nil && h.IsCut:
		return errors.New("domq: RenderSource: WithUntil has cut the document, so the rest of the input would be lost")
	case h == nil || h.Source == nil:
		return errors.New("domq: RenderSource: the document was not parsed with the option WithSource")
	}
	data, err := h.Source.Render(d.markupOptions())
	if err == nil {
		var written int
		if written, err = io.WriteString(w, data); err == nil && written < len(data) {
			err = io.ErrShortWrite
		}
	}
	if err != nil {
		return fmt.Errorf("domq: RenderSource: %w", err)
	}
	return nil
}
