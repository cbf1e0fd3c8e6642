package innertext

import (
	"bytes"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// Clean returns the text of n as a value: its innerText if n itself were shown,
// with no-break spaces as spaces, without unseen characters, and trimmed unless
// its first indent is likely to matter.
func Clean(n *html.Node) string {
	n = rootElement(n)
	if text, ok := sourceText(n); ok {
		return text
	}
	c := newCollector()
	defer c.release()
	c.collectClean(n)
	if isVerbatim(n) {
		return string(c.text)
	}
	return string(bytes.TrimSpace(c.text))
}

func (c *collector) collectClean(n *html.Node) {
	c.clean = true
	c.collect(shown(n, styleOfText(n)), isVerbatim(n))
}

func isVerbatim(n *html.Node) bool {
	return n.Data == "pre" || n.Data == "code" || n.Data == "textarea"
}

// sourceText is Clean for the nodes that have no layout.
func sourceText(n *html.Node) (text string, ok bool) {
	switch tag := dom.Tag(n); {
	case n.Type == html.TextNode:
		return Between(n, n.NextSibling), true
	case n.Type != html.ElementNode && !dom.IsStandalone(n):
		return "", true
	case tag == "script", tag == "style", tag == "" && dom.IsXML(n):
		return strings.TrimSpace(dom.Text(n)), true
	case n.Namespace == dom.SVG && (n.Data == "title" || n.Data == "desc"):
		return Squeeze(dom.Text(n)), true
	}
	return "", false
}

// shown returns n's frame as it would be if nothing hid n, and with n open if it is a details.
func shown(n *html.Node, ts textStyle) frame {
	f := frame{node: n, element: describe(n), style: ts}
	f.traits &^= closedDetails
	if dom.Tag(n) == "textarea" {
		f.traits &^= hidesChildren
		f.style |= whiteSpace
	}
	return f
}

// Next returns the clean text between n and the next element among its siblings.
func Next(n *html.Node) string { return Between(n.NextSibling, dom.NextElement(n)) }

// Between returns the clean text of the siblings from first up to end, which may be nil.
func Between(first, end *html.Node) string {
	if first == nil {
		return ""
	}
	c := newCollector()
	defer c.release()
	c.clean = true
	inXML := first.Parent != nil && dom.IsXML(first.Parent) && dom.Tag(first.Parent) == ""
	ts := styleOfText(first.Parent)
	if first.Parent != nil {
		c.open = append(c.open, shown(first.Parent, ts))
		defer clear(c.open)
	}
	for n := first; n != end; n = n.NextSibling {
		switch {
		case n.Type != html.TextNode && n.Type != html.ElementNode:
		case inXML:
			c.write(dom.Text(n))
		case n.Type == html.TextNode:
			c.writeText(c.transform(n.Data, ts), ts)
		default:
			c.walk(n, n.NextSibling)
		}
	}
	return string(bytes.TrimSpace(c.text))
}

// Says reports whether the clean text of n, squeezed, is wanted: either as it is shown, or in
// the case that the source has. It reads little more of n than it takes to tell, and keeps
// what it learns of n's ancestors in a slot of known.
func Says(n *html.Node, wanted string, known *memo.Table, slot memo.Slot) bool {
	if text, ok := sourceText(n); ok {
		return Squeeze(text) == wanted
	}
	var ts textStyle
	if dom.Inherited(known, slot, n, isStyled) {
		ts = styleOfText(n)
	}
	c := newCollector()
	defer c.release()
	c.clean = true
	if c.says(shown(n, ts), wanted) {
		return true
	}
	c.keepsCase = true
	return c.metTransform && c.says(shown(n, ts), wanted)
}

func isStyled(n *html.Node) (answer, settled bool) {
	may := maySetStyleOfText(n)
	return may, may
}

func (c *collector) says(root frame, wanted string) bool {
	for c.maxLength = len(wanted); ; c.maxLength = 2 * len(c.text) {
		c.collect(root, false)
		text := Squeeze(string(c.text))
		if len(c.text) <= c.maxLength || !strings.HasPrefix(wanted, text) {
			return text == wanted
		}
	}
}

// Squeeze is EvenSpaces without a space at either end.
func Squeeze(s string) string { return strings.Trim(EvenSpaces(s), " ") }

// EvenSpaces turns each run of Unicode's white space into one space, and drops
// unseen characters.
func EvenSpaces(s string) string {
	afterSpace := false
	return strings.Map(func(r rune) rune {
		isSpace := unicode.IsSpace(r)
		if isUnseen(r) || isSpace && afterSpace {
			return -1
		}
		afterSpace = isSpace
		if isSpace {
			return ' '
		}
		return r
	}, s)
}

// PartsWords reports whether a reader sees a gap at the edges of the node n.
func PartsWords(n *html.Node) bool { return boxOf(n) >= breakBox }

func isNoBreakSpace(r rune) bool { return r == '\u00a0' || r == '\u2007' || r == '\u202f' }

// isUnseen knows the soft hyphen and the zero-width spaces. The joiners are not among
// them, because they change how letters and emoji are drawn.
func isUnseen(r rune) bool { return r == '\u00ad' || r == '\u200b' || r == '\u2060' || r == '\ufeff' }
