package htmlparse

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

// The parser spends two fifths of its time on attributes, which the scanner has found
// already. So they are lifted out of their tag, and given to its element afterwards. An
// attribute stays if the parser has work to do on it, such as telling whether "&copy" is ©:
//
//	<img src="/x" class="y z" alt=t>    becomes    <img>
//	<img id=b src="?x&copy=1" alt=t>    becomes    <img src="?x&copy=1">
//
// pairing.go says how an element finds its tag.

// maxLiftedAttrs keeps the search for a repeated name short. Attr slices are cut from arrays
// of this length, which fill 2 KiB, so a node that is kept holds on to few other values.
const maxLiftedAttrs = 42

// neverRenamed holds most of the bytes of an SVG. There and in MathML the parser renames
// some attributes, such as viewbox to viewBox, so all others stay.
const neverRenamed = "d class fill id points style"

// liftedAttrs are the attributes of one tag. They are parts of one string, so a value that a
// program keeps holds on to its own tag, and to no more of the page.
type liftedAttrs struct {
	text    string // each key and its value, with nothing between them
	lengths []attrLengths
}

// attrLengths is zero for an attribute that has stayed in its tag.
type attrLengths struct{ key, value int }

// attrBuffers spare most tags all allocations but that of their string.
type attrBuffers struct {
	text    []byte           // of the tag that is being read
	lengths []attrLengths    // of all tags
	unused  []html.Attribute // the Attr slices of the next elements are cut from this
}

// parserReads reports whether the parser acts on an attribute of the tag that s is at, or
// may rename it. upstream_test.go has an example of each case.
func parserReads(s *htmlscan.Scanner, key string) bool {
	switch {
	case s.Kind == htmlscan.Merged, s.Kind == htmlscan.Formatting && s.Name != "a":
		return true // it compares them with those of earlier tags; for links, see canPair
	case s.Foreign > 0, s.Kind == htmlscan.ForeignRoot:
		return !dom.HasWord(neverRenamed, key)
	}
	return s.Name == "input" && key == "type"
}

// isPlain reports whether the parser would change nothing in an attribute but "&amp;".
func isPlain(attr string) bool {
	return strings.Count(attr, "&") == strings.Count(attr, "&amp;") && !hasAnyByte(attr, '\r', 0)
}

// read copies the attributes of the start tag that s is at. It returns none if the
// whole tag must stay as it is.
func (b *attrBuffers) read(s *htmlscan.Scanner) (attrs liftedAttrs) {
	if len(s.Attrs) == 0 || len(s.Attrs) > maxLiftedAttrs || repeatsAName(s) {
		return attrs
	}
	needsDecoding := hasAnyByte(s.Source[s.Start:s.AttrsSpan().End], '&', '\r', 0)
	first, stayed := len(b.lengths), 0
	b.text = b.text[:0]
	for _, a := range s.Attrs {
		key := dom.Lower(s.Source[a.Start:a.NameEnd])
		value, isQuoted := unquote(s.Source[a.ValueStart:a.End])
		switch {
		case parserReads(s, key), needsDecoding && !isPlain(s.Source[a.Start:a.End]):
			if !isQuoted { // it could run into its new neighbour, such as the slash of "/>"
				return attrs
			}
			key, value = "", ""
			stayed++
		case needsDecoding:
			value = html.UnescapeString(value)
		}
		b.text = append(b.text, key...)
		b.text = append(b.text, value...)
		b.lengths = append(b.lengths, attrLengths{len(key), len(value)})
	}
	wouldBeSorted := s.Kind == htmlscan.Formatting && stayed > 1
	if stayed == len(s.Attrs) || wouldBeSorted {
		return attrs
	}
	return liftedAttrs{string(b.text), b.lengths[first:]}
}

func repeatsAName(s *htmlscan.Scanner) bool {
	for i, a := range s.Attrs {
		for _, b := range s.Attrs[:i] {
			if dom.EqualFold(s.Source[a.Start:a.NameEnd], s.Source[b.Start:b.NameEnd]) {
				return true
			}
		}
	}
	return false
}

func unquote(value string) (inside string, isQuoted bool) {
	if value != "" && (value[0] == '"' || value[0] == '\'') {
		return value[1 : len(value)-1], true
	}
	return value, false
}

// leaveOutAttrs writes only those attributes of a start tag that stay.
func (m *marker) leaveOutAttrs(t *htmlscan.Token, attrs liftedAttrs) {
	m.leaveOut(t.AttrsSpan())
	for i, a := range t.Attrs {
		if attrs.lengths[i].key == 0 {
			m.text = append(m.text, ' ')
			m.text = append(m.text, m.source[a.Start:a.End]...)
		}
	}
	m.made.tags++
}

// giveTo puts attrs around the attributes that stayed with n. It reports false, and leaves n
// unfit for use, if n cannot have come from their tag.
func (b *attrBuffers) giveTo(n *html.Node, attrs liftedAttrs) bool {
	count, stayed := len(attrs.lengths), n.Attr
	if count == 0 {
		return true
	}
	if len(b.unused) < count {
		b.unused = make([]html.Attribute, min(len(b.lengths), maxLiftedAttrs))
	}
	n.Attr, b.unused = b.unused[:0:count], b.unused[count:]
	for _, length := range attrs.lengths {
		switch end := length.key + length.value; {
		case end > 0:
			n.Attr = append(n.Attr, html.Attribute{Key: attrs.text[:length.key], Val: attrs.text[length.key:end]})
			attrs.text = attrs.text[end:]
		case len(stayed) > 0:
			n.Attr = append(n.Attr, stayed[0])
			stayed = stayed[1:]
		default:
			return false
		}
	}
	return len(stayed) == 0
}
