package innertext

import (
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A Part is the clean text between two tags, with any white space before it.
type Part struct {
	Text  string
	In    Role // of the elements around it, below the one that is read
	Edges Role // of the elements that start or end since the part before
}

// A Role is what an element tells a reader about its text, or a set of those.
type Role uint16

// The roles.
const (
	Element Role = 1 << iota // every element has this one
	Link
	Small
	Shifted // off the line, either way
	Lowered
	Footnote
	Revised // struck through or inserted
	Button
	Control // a select, which shows its options
)

// Has reports whether r includes any of the roles.
func (r Role) Has(roles Role) bool { return r&roles != 0 }

// Parts returns the [Clean] text of n, cut at the tags of the elements that are shown.
func Parts(n *html.Node) []Part {
	n = rootElement(n)
	s := splitter{open: []Role{0}}
	text, isSource := sourceText(n)
	if !isSource {
		c := newCollector()
		defer c.release()
		c.splitter = &s
		c.collectClean(n)
		text = string(c.text)
	} else if n.FirstChild != nil && dom.IsXML(n) {
		text = s.splitSource(n)
	}
	return s.cut(text, !isSource && isVerbatim(n))
}

// A splitter notes where tags stand in a text that is being written.
type splitter struct {
	open []Role // what is In each open element
	tags []tagAt
}

type tagAt struct {
	offset int
	own    Role // of its element
	after  Role // what the text after it is In
}

// tag notes the start or end of n.
func (s *splitter) tag(offset int, n *html.Node, leaving bool) {
	own := roleOf(n)
	if leaving {
		s.open = s.open[:len(s.open)-1]
	}
	in := s.open[len(s.open)-1]
	if !leaving {
		if !in.Has(Shifted) && isFootnoteMark(n, own) {
			own |= Footnote
		}
		in |= own
		s.open = append(s.open, in)
	}
	s.tags = append(s.tags, tagAt{offset, own, in})
}

// splitSource returns the raw text of an XML element, and notes its tags.
func (s *splitter) splitSource(root *html.Node) string {
	var text strings.Builder
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case n.Type == html.ElementNode && n != root:
			s.tag(text.Len(), n, w.Leaving)
		case n.Type == html.TextNode && !w.Leaving:
			text.WriteString(n.Data)
		}
	}
	return text.String()
}

func (s *splitter) cut(text string, isVerbatim bool) (parts []Part) {
	start := 0
	if !isVerbatim {
		text = strings.TrimRightFunc(text, unicode.IsSpace)
		start = len(text) - len(strings.TrimSpace(text))
	}
	var next Part
	for _, tag := range append(s.tags, tagAt{offset: len(text)}) {
		end := min(tag.offset, len(text))
		if start < end {
			next.Text = text[start:end]
			parts = append(parts, next)
			next, start = Part{}, end
		}
		next.In = tag.after
		next.Edges |= tag.own
	}
	return parts
}

var rolesOfTags = map[string]Role{
	"a": Link, "small": Small, "sup": Shifted, "sub": Shifted | Lowered,
	"s": Revised, "del": Revised, "strike": Revised, "ins": Revised, "button": Button, "select": Control,
}

func roleOf(n *html.Node) Role {
	role := Element | rolesOfTags[n.Data]
	if !dom.HasAttr(n, "style") {
		return role
	}
	if dom.HasWord("super sub", style.Keyword(n, "vertical-align")) {
		role |= Shifted
	}
	if strings.Contains(style.Keyword(n, "text-decoration")+style.Keyword(n, "text-decoration-line"), "line-through") {
		role |= Revised
	}
	return role
}

// noteText is what no exponent and no cents look like: [2], (a), 1) or *.
var noteText = lazy.Regexp(`^(?:(?:\[[^\[\]]{1,20}\])+|\(?\w{1,2}\)|[*†‡§]+)$`)

// isFootnoteMark reports whether n is a superscript that is a link or looks like a mark.
func isFootnoteMark(n *html.Node, own Role) bool {
	first := dom.FirstElement(n)
	if !own.Has(Shifted) {
		return own.Has(Link) && first != nil && first.Data == "sup" && Clean(first) == Clean(n)
	}
	for inner := range dom.Elements(n) {
		if inner.Data == "a" {
			return true
		}
	}
	return noteText().MatchString(Clean(n))
}
