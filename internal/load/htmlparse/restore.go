package htmlparse

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/load/htmlscan"
)

// An outcome is what the marks in a tree say of the parse.
type outcome int

const (
	sound      outcome = iota
	mismarked          // the tree may not be that of the source
	incomplete         // the parser gave up, as it does at a template in SVG or MathML
)

// restore takes the marks out of a tree. If that was parsed in pieces, a template can be
// missing only because a browser drops it too.
func (m *marks) restore(root *html.Node, inPieces bool) outcome {
	if len(m.lifted)+len(m.usual)+m.ordered+m.templates+m.runs.pending == 0 {
		return sound
	}
	for i, run := range m.runs.texts {
		m.runs.texts[i] = withNewlines(run)
	}
	// Counting shows a misplaced mark, unless the parser may copy or drop it.
	mayLeak := m.care != hopeful || m.unsure && m.ordered+m.templates > 0
	lifted, ordered, templates := len(m.lifted), m.ordered, m.templates
	for n := root; n != nil; n = following(n) {
		switch {
		case n.Type == html.ElementNode && len(n.Attr) > 1 && kindOfAtom(n) == htmlscan.Formatting:
			if m.restoreOrder(n) {
				ordered--
			}
		case n.Type == html.ElementNode && n.DataAtom == atom.Template:
			if _, ok := m.takeMark(n); ok {
				templates--
			}
		case n.Type == html.CommentNode, n.Type == html.TextNode && kindOfAtom(n.Parent) == htmlscan.RawText && n.Parent.Namespace == "":
			if m.restoreText(n) {
				lifted--
				continue
			}
		case n.Type == html.TextNode && len(m.runs.texts) > 0:
			m.runs.restore(n)
		}
		if mayLeak && m.hasLeaked(n) {
			return mismarked
		}
	}
	switch {
	case templates > 0 && !inPieces:
		return incomplete
	case m.care == hopeful && (lifted != 0 || ordered > 0 || m.runs.pending != 0):
		return mismarked
	}
	return sound
}

// kindOfAtom is quicker than kindOf, for the two kinds that restore looks for in a
// tree fresh from the parser.
func kindOfAtom(n *html.Node) htmlscan.Kind {
	switch n.DataAtom {
	case atom.A, atom.B, atom.Big, atom.Code, atom.Em, atom.Font, atom.I, atom.Nobr, atom.S, atom.Small, atom.Strike, atom.Strong, atom.Tt, atom.U:
		return htmlscan.Formatting
	case atom.Iframe, atom.Noembed, atom.Noframes, atom.Noscript, atom.Plaintext, atom.Script, atom.Style, atom.Xmp:
		return htmlscan.RawText
	}
	return htmlscan.Plain
}

// following is dom.Following for a whole tree, templates included.
func following(n *html.Node) *html.Node {
	if n.FirstChild != nil {
		return n.FirstChild
	}
	for n != nil && n.NextSibling == nil {
		n = n.Parent
	}
	if n == nil {
		return nil
	}
	return n.NextSibling
}

// takeMark removes n's marking attribute, and returns its name after the sign.
func (m *marks) takeMark(n *html.Node) (string, bool) {
	for i := range n.Attr {
		if name := n.Attr[i].Key; name != "" && name[0] == m.sign {
			n.Attr = slices.Delete(n.Attr, i, i+1)
			return name[1:], true
		}
	}
	return "", false
}

func (m *marks) restoreText(n *html.Node) bool {
	mark := strings.TrimPrefix(n.Data, htmlscan.CDATAStart)
	if mark == "" || mark[0] != m.sign {
		return false
	}
	i, err := strconv.Atoi(mark[1:])
	if err != nil || i < 0 || i >= len(m.lifted) {
		return false
	}
	n.Data = strings.ReplaceAll(withNewlines(m.lifted[i]), "\x00", "\uFFFD")
	return true
}

// withNewlines returns a copy of text, never a part of the source, with its line ends as
// the parser makes them.
func withNewlines(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for {
		line, rest, found := strings.Cut(text, "\r")
		if b.WriteString(line); !found {
			return b.String()
		}
		if text = rest; !strings.HasPrefix(rest, "\n") {
			b.WriteByte('\n')
		}
	}
}

func (m *marks) hasLeaked(n *html.Node) bool {
	hasSign := func(s string) bool { return strings.IndexByte(s, m.sign) >= 0 }
	return hasSign(n.Data) || slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return hasSign(a.Key) || hasSign(a.Val) })
}
