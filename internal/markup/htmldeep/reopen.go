package htmldeep

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// A piece starts with tags that bring the parser to the state in which the last one ended.
// A comment after each tag has its number, so that the element can be found in the tree.

const (
	// window is how many of the innermost open elements a piece reopens. Of the rest it
	// reopens the innermost of each name, which is all that one end tag can reach.
	window = 64
	// reopenedAttrs is how many bytes of attributes a piece repeats.
	reopenedAttrs = 8 << 10
	// bytesPerAttr is what an attribute counts for in that, besides its name and value.
	bytesPerAttr = 24
)

// A stack is the stack of open elements, as the parser's trees have shown it. Its first entry is the root.
type stack struct {
	entries []entry
	byName  map[atom.Atom][]int // positions
}

type entry struct {
	node    *html.Node
	pending []*html.Node // for a table: see state
}

func (s *stack) push(e entry) {
	if s.byName == nil {
		s.byName = map[atom.Atom][]int{}
	}
	s.byName[nameKey(e.node)] = append(s.byName[nameKey(e.node)], len(s.entries))
	s.entries = append(s.entries, e)
}

func (s *stack) cutTo(length int) {
	for _, e := range s.entries[length:] {
		positions := s.byName[nameKey(e.node)]
		s.byName[nameKey(e.node)] = positions[:len(positions)-1]
	}
	s.entries = s.entries[:length]
}

// nameKey lumps together the names that the parser has no rule for.
func nameKey(n *html.Node) atom.Atom {
	if n.Namespace != "" && n.Data != n.Namespace && !dom.HoldsHTML(n) {
		return 0
	}
	return n.DataAtom
}

// innermost returns the last position of a name before end, or 0.
func (s *stack) innermost(name atom.Atom, end int) int {
	positions := s.byName[name]
	if i, _ := slices.BinarySearch(positions, end); i > 0 {
		return positions[i-1]
	}
	return 0
}

// A state is what the parser remembers besides its open elements.
type state struct {
	pending []*html.Node // formatting elements that were closed early, to be reopened
	inForm  bool         // a form has not met its end tag, so no other can start
}

// A reopening is markup that makes a stand-in of some open elements.
type reopening struct {
	markup    string
	positions []int    // in the stack; the first is the root's
	names     []string // of the stand-ins
	gap       int      // the index in positions that follows the last gap, or 0
}

// choose returns the positions to reopen.
func (b *builder) choose(m mode) []int {
	top := len(b.open.entries)
	frame := 1 // how many of the outermost are always reopened
	if !b.isFragment {
		frame = min(top, 3) // with html, and head or body
	}
	// Nothing reaches out of a template, and the parser refuses one inside SVG.
	inTemplate := b.open.innermost(atom.Template, top)
	start := max(top-window, inTemplate, frame)
	if m == innermostOnly {
		start = max(top-1, frame)
		inTemplate = top
	}
	positions := []int{0, 1, 2}[:frame]
	floor := max(b.open.innermost(atom.Table, start), inTemplate, frame)
	for name := range b.open.byName {
		position := b.open.innermost(name, start)
		if position >= floor || position == inTemplate && position >= frame {
			positions = append(positions, position)
		}
	}
	slices.Sort(positions)
	positions = positions[:min(len(positions), 2*window)]
	for position := start; position < top; position++ {
		positions = append(positions, position)
	}
	return positions
}

func (b *builder) reopen(m mode) reopening {
	if len(b.open.entries) == 0 {
		return reopening{}
	}
	r := reopening{positions: b.choose(m), names: []string{""}}
	w := tagWriter{sign: b.sign, room: reopenedAttrs}
	w.WriteString(b.doctype)
	needsForm := b.state.inForm && !slices.ContainsFunc(r.positions, func(i int) bool { return dom.Tag(b.open.entries[i].node) == "form" })
	for i, position := range r.positions[1:] {
		e := b.open.entries[position]
		name := e.node.Data
		switch {
		case m == innermostOnly && position == len(b.open.entries)-1 && name != "body":
			name = "div"
		case m == withoutFormatting && htmlscan.IsFormatting(e.node.Data):
			name = "span"
		case m == asTheyAre:
			w.closedEarly(e.pending)
		}
		if position != r.positions[i]+1 {
			r.gap = i + 1
		}
		r.names = append(r.names, name)
		w.startTag(name, e.node)
		fmt.Fprintf(&w.Builder, "<!--%s%d-->", b.sign, i+1)
		if needsForm && name == "body" {
			fmt.Fprintf(&w.Builder, "<div %s=%s><form></div>", b.sign, discard)
		}
	}
	if top := b.open.entries[len(b.open.entries)-1].node; m == asTheyAre && dom.HoldsHTML(top) {
		w.closedEarly(b.state.pending)
	}
	r.markup = w.String()
	return r
}

// A tagWriter writes the markup of a reopening.
type tagWriter struct {
	strings.Builder
	sign string
	room int // for attributes
}

// startTag writes only the attributes that the parser copies or acts on.
func (w *tagWriter) startTag(name string, n *html.Node) {
	var attrs []html.Attribute
	if htmlscan.IsFormatting(name) || name == "annotation-xml" {
		for _, a := range n.Attr {
			w.room -= len(a.Key) + len(a.Val) + bytesPerAttr
			if w.room < 0 {
				break
			}
			attrs = append(attrs, a)
		}
	}
	w.WriteString(serialize.Options{}.StartTag(name, attrs))
}

// closedEarly has the parser remember formatting elements that are not open.
func (w *tagWriter) closedEarly(pending []*html.Node) {
	if len(pending) == 0 {
		return
	}
	fmt.Fprintf(&w.Builder, "<span %s=%s>", w.sign, discard)
	for _, n := range pending[max(len(pending)-window, 0):] {
		w.startTag(n.Data, n)
	}
	w.WriteString("</span>")
}
