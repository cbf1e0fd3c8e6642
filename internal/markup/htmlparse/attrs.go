package htmlparse

import (
	"hash/maphash"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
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

// liftedAttrs are the attributes of one tag, as one string. So a value that a program keeps
// holds on to its own tag, and to no more of the page. A NUL follows each key and each value,
// and both are empty for an attribute that has stayed: "id\0b\0\0\0alt\0t\0".
type liftedAttrs string

const endOfPart = "\x00"

// A lifter takes attributes from tags, and gives them to elements.
type lifter struct {
	lifted, stayed []byte           // of the last tag that was read
	recent         [64]liftedAttrs  // by their hash, so that a tag that is repeated needs no new string
	unused         []html.Attribute // the next Attr slices are cut from this
	count          int              // of all attributes read, so that a short source gets a short array
}

var recentSeed = maphash.MakeSeed()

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

// read copies the attributes of the start tag that s is at, and writes those that must stay to
// l.stayed. It returns "" if the whole tag must stay as it is.
func (l *lifter) read(s *htmlscan.Scanner) liftedAttrs {
	if len(s.Attrs) == 0 || len(s.Attrs) > maxLiftedAttrs || repeatsAName(s) {
		return ""
	}
	needsDecoding := hasAnyByte(s.Source[s.Start:s.AttrsSpan().End], '&', '\r', 0)
	l.lifted, l.stayed = l.lifted[:0], l.stayed[:0]
	for _, a := range s.Attrs {
		key := dom.Lower(s.Source[a.Start:a.NameEnd])
		value, isQuoted := unquote(s.Source[a.ValueStart:a.End])
		switch written := s.Source[a.Start:a.End]; {
		case parserReads(s, key), needsDecoding && !isPlain(written):
			// Without quotes, it could run into its new neighbour, such as the slash of "/>".
			// And the parser would sort two that stayed in a link.
			if !isQuoted || len(l.stayed) > 0 && s.Kind == htmlscan.Formatting {
				return ""
			}
			l.stayed = append(l.stayed, ' ')
			l.stayed = append(l.stayed, written...)
			key, value = "", ""
		case needsDecoding:
			value = html.UnescapeString(value)
		}
		l.lifted = append(l.lifted, key...)
		l.lifted = append(l.lifted, endOfPart...)
		l.lifted = append(l.lifted, value...)
		l.lifted = append(l.lifted, endOfPart...)
	}
	if allStayed := len(l.lifted) == 2*len(s.Attrs); allStayed {
		return ""
	}
	l.count += len(s.Attrs)
	recent := &l.recent[maphash.Bytes(recentSeed, l.lifted)%uint64(len(l.recent))]
	if string(*recent) != string(l.lifted) {
		*recent = liftedAttrs(l.lifted)
	}
	return *recent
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

// giveTo puts attrs around the attributes that stayed with n. It reports false, and leaves n
// unfit for use, if n cannot have come from their tag.
func (l *lifter) giveTo(n *html.Node, attrs liftedAttrs) bool {
	rest, stayed := string(attrs), n.Attr
	count := strings.Count(rest, endOfPart) / 2
	if len(l.unused) < count {
		l.unused = make([]html.Attribute, min(l.count, maxLiftedAttrs))
	}
	n.Attr, l.unused = l.unused[:count:count], l.unused[count:]
	for i := range n.Attr {
		a := &n.Attr[i]
		a.Key, rest, _ = strings.Cut(rest, endOfPart)
		a.Val, rest, _ = strings.Cut(rest, endOfPart)
		if a.Key == "" && len(stayed) == 0 {
			return false
		}
		if a.Key == "" {
			*a, stayed = stayed[0], stayed[1:]
		}
	}
	return len(stayed) == 0
}
