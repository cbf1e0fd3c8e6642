// Package like finds selectors from examples of what they should select.
//
// It locates the elements that have the examples (examples.go), lists the ways to name each one
// and its ancestors (steps.go), joins those steps into selectors and runs them (search.go), and
// judges what they find (values.go, rows.go). What it prefers is the table in costs.go.
package like

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// A Source is a loaded page, and how it was loaded.
type Source struct {
	Doc                                        *domq.Document
	XML, Fragment, Repair, Noscript, Templates bool
	Encoding, Until                            string
	Remove                                     []string
}

// A page is a document, prepared for many searches.
type page struct {
	Source
	root     *element   // the document itself
	elements []*element // in document order, without root
	byNode   map[*html.Node]*element
	env      sizzle.Env
	work     float64 // see maxWork
}

type element struct {
	node              *html.Node
	parent, prev      *element
	header            *element // of a table, its first th
	depth, children   int
	position          int      // among its siblings, from 1
	index, end        int      // it and its descendants are elements[index:end]
	text              string   // squeezed, and without scripts
	words             []string // the steps for those of its classes that say what it is
	isHidden, isAside bool
}

func newPage(source Source) *page {
	root := source.Doc.Node(0)
	p := &page{Source: source, root: &element{node: root, index: -1}, byNode: map[*html.Node]*element{}}
	p.env.Index = sizzle.NewIndex(root)
	for _, n := range source.Doc.Find("*").Nodes() {
		p.byNode[n] = &element{node: n}
	}
	p.read(p.root, new(strings.Builder), map[string]step{})
	for _, e := range p.find(sizzle.MustCompile(":hidden"), p.root) {
		e.isHidden = true
	}
	return p
}

// read fills in the descendants of e. Their texts are all parts of one string, the page's.
func (p *page) read(e *element, text *strings.Builder, classSteps map[string]step) {
	start := text.Len()
	var prev *element
	for n := range e.node.ChildNodes() {
		if n.Type == html.TextNode && !p.isUnread(e) {
			text.WriteString(squeeze(n.Data))
		}
		child := p.byNode[n]
		if child == nil {
			continue
		}
		e.children++
		*child = element{node: n, parent: e, prev: prev, depth: e.depth + 1, position: e.children, index: len(p.elements)}
		isTrail := strings.Contains(strings.ToLower(child.attr("class")), "breadcrumb") && !child.is("html body")
		child.isAside = e.isAside || isTrail || child.is("nav aside footer")
		for class := range strings.FieldsSeq(child.attr("class")) {
			if _, ok := classSteps[class]; !ok {
				classSteps[class] = classStep(class)
			}
			if st := classSteps[class]; st.hasMeaning {
				child.words = append(child.words, st.text)
			}
		}
		if child.is("th") && e.is("tr") && e.depth > 2 && e.parent.parent.header == nil {
			e.parent.parent.header = child
		}
		p.elements, prev = append(p.elements, child), child
		p.read(child, text, classSteps)
	}
	e.text, e.end = text.String()[start:], len(p.elements)
}

// isUnread reports whether the text in e is no part of the page's text.
func (p *page) isUnread(e *element) bool {
	return !p.XML && (e.is("script style iframe") || e.is("noscript") && !p.Noscript || e.is("template") && !p.Templates)
}

func (p *page) find(selector *sizzle.Selector, from *element) []*element {
	nodes := p.env.Select(selector, from.node)
	p.work += float64(from.end-from.index+broadWork*len(nodes)) / float64(max(len(p.elements), smallPage))
	found := make([]*element, len(nodes))
	for i, n := range nodes {
		found[i] = p.byNode[n]
	}
	return found
}

// kin returns the elements that lie as deep as model and are like it, as each of their ancestors is like its ancestor.
func (p *page) kin(model *element, isLike func(e, model *element) bool) (kin []*element) {
	line := model.line()
	for i := 0; i < len(p.elements); i++ {
		e := p.elements[i]
		fits := e == line[e.depth] || e.tag() == line[e.depth].tag() && isLike(e, line[e.depth])
		if fits && e.depth == model.depth {
			kin = append(kin, e)
		}
		if !fits || e.depth == model.depth {
			i = e.end - 1
		}
	}
	return kin
}

// squeeze drops white space and the characters that are not seen, and joins accents to their letters,
// so that texts which look the same compare equal.
func squeeze(text string) string {
	isUnseen := func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }
	return norm.NFC.String(strings.Join(strings.FieldsFunc(text, isUnseen), ""))
}

// IsBlank reports whether text is too empty to be an example.
func IsBlank(text string) bool { return squeeze(text) == "" }

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func (e *element) tag() string                { return e.node.Data }
func (e *element) selection() *domq.Selection { return domq.FromNodes(e.node) }
func (e *element) fromEnd() int               { return e.parent.children - e.position + 1 }

// is reports whether e has one of the tags, which spaces separate.
func (e *element) is(tags string) bool { return strings.Contains(" "+tags+" ", " "+e.tag()+" ") }

// holds reports whether other is e or lies inside it.
func (e *element) holds(other *element) bool { return e.index <= other.index && other.index < e.end }

func (e *element) attr(name string) string {
	value, _ := sizzle.Attr(e.node, name)
	return value
}

// line returns e and its ancestors, each at the index of its depth.
func (e *element) line() []*element {
	line := make([]*element, e.depth+1)
	for ; e != nil; e = e.parent {
		line[e.depth] = e
	}
	return line
}

// isLabel reports whether e is there to say what the next element is.
func (e *element) isLabel() bool {
	return e != nil && (e.is("dt th label") || strings.HasSuffix(e.text, ":") || strings.HasSuffix(e.text, "：") ||
		strings.HasSuffix(e.attr("class"), "label"))
}

// slot returns what tells e from others of its tag and class: a table's columns, a cell's column, or a label.
func (e *element) slot() string {
	switch {
	case e.header != nil:
		return e.header.parent.text
	case e.is("td th"):
		return fmt.Sprint(e.position, "+", e.attr("colspan"))
	case e.prev.isLabel():
		return e.prev.text
	}
	return ""
}

func shareWord(a, b *element) bool {
	return slices.ContainsFunc(a.words, func(word string) bool { return slices.Contains(b.words, word) })
}

// shareClass is shareWord, but also true if neither has a class that is a word.
func shareClass(a, b *element) bool { return shareWord(a, b) || a.words == nil && b.words == nil }
