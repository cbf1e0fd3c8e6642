package source

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

// A patch can change how the parser reads the markup around it. Removing the div from
//
//	<p>a<div>b</div>c
//
// leaves <p>ac, where c has joined the paragraph. No rule foresees all such cases. So each
// draft is parsed and compared with what it should give, and repaired if it is wrong:
// first by writing end tags that were left out, then by spelling out ever larger elements.

// maxRepairs is how many times one more element is spelled out, before the whole document is.
const maxRepairs = 24

// A draft is one way to write the tree.
type draft struct {
	*Source
	template
	options    serialize.Options
	usesCRLF   bool
	closesTags bool                // end tags that were left out beside an edit are written
	spelledOut map[*html.Node]bool // these are not patched: see spellOut
	err        error
}

// Render returns the input with the tree's edits. That parses to the same tree as what
// serialize.Render writes.
func (s *Source) Render(options serialize.Options) (string, error) {
	if s.isUnedited() {
		return s.Data, nil
	}
	s.analyse()
	options.KeepsEncoding = true
	root := &s.records[0]
	var rendered strings.Builder
	rendered.Grow(len(s.text))
	if err := serialize.Render(&rendered, root.node, options); err != nil {
		return "", err
	}
	want, err := s.Parse(rendered.String())
	if err != nil {
		return "", err
	}
	if s.XML && !options.XML11 {
		s.expectOddReferences(want)
	}
	firstLine, _, _ := strings.Cut(s.text, "\n")
	d := draft{Source: s, template: s.findTemplate(), options: options, usesCRLF: strings.HasSuffix(firstLine, "\r"), spelledOut: map[*html.Node]bool{}}
	d.checkTree()
	for repairs := 0; ; repairs++ {
		isAllSpelledOut := d.spelledOut[root.node]
		out := d.patched(root, 0)
		wrong, same := d.check(out, want)
		switch {
		case same || d.err != nil:
			return d.encode(out)
		case isAllSpelledOut:
			return d.encodeWhole(want)
		case !d.closesTags:
			d.closesTags = true
		case repairs > maxRepairs:
			d.spelledOut[root.node] = true
		default:
			d.widen(wrong)
		}
	}
}

// expectOddReferences changes a tree to what our parser will read. Where the encoding lacks
// U+0085, we write "&#133;", which is right in XML. But a feed that has this reference means
// the "…" of windows-1252, so the parser gives that.
func (s *Source) expectOddReferences(root *html.Node) {
	asRead := func(r rune) rune {
		if unicode.IsControl(r) && s.lacks(r) {
			return xmlparse.AsHTMLReads(r)
		}
		return r
	}
	for n := range root.Descendants() {
		n.Data = strings.Map(asRead, n.Data)
		for i := range n.Attr {
			n.Attr[i].Val = strings.Map(asRead, n.Attr[i].Val)
		}
	}
}

func (d *draft) encodeWhole(want *html.Node) (string, error) {
	out := d.serialize(d.records[0].node)
	_, same := d.check(out, want)
	if !same && d.err == nil {
		return "", errors.New("the document has a character that neither " + d.Decoded.Encoding + " nor a reference can express")
	}
	return d.encode(out)
}

// widen spells out n or, if that has not helped, the parent of what is spelled out around it.
func (d *draft) widen(n *html.Node) {
	for d.spelledOut[n] {
		n = n.Parent
	}
	d.spelledOut[n] = true
}

func (d *draft) join(out output) string {
	var text strings.Builder
	text.Grow(len(d.text))
	for _, p := range out {
		text.WriteString(d.text[p.start:p.end])
		text.WriteString(p.text)
	}
	return text.String()
}

// check parses out. If that does not give want, it returns the element whose content first differs.
func (d *draft) check(out output, want *html.Node) (wrong *html.Node, same bool) {
	root := d.records[0].node
	got, err := d.Parse(d.join(out))
	if err != nil {
		return root, false
	}
	parent := firstDifference(want, got)
	if parent == nil {
		return nil, true
	}
	return counterpart(parent, root), false
}

// counterpart goes down from root the way that leads to n in its own tree, as far as the names agree.
func counterpart(n, root *html.Node) *html.Node {
	var way []*html.Node
	for ; n.Parent != nil; n = n.Parent {
		way = append(way, n)
	}
	for _, step := range slices.Backward(way) {
		child := root.FirstChild
		if child != nil && !dom.IsElement(child) {
			child = dom.NextElement(child)
		}
		for earlier := dom.PrevElement(step); earlier != nil && child != nil; earlier = dom.PrevElement(earlier) {
			child = dom.NextElement(child)
		}
		if child == nil || child.Data != step.Data {
			break
		}
		root = child
	}
	return root
}

// firstDifference returns the node of want whose children first differ from got's, or nil.
// Text counts the same in one node or in several.
func firstDifference(want, got *html.Node) *html.Node {
	a, b := want.FirstChild, got.FirstChild
	for {
		var wantText, gotText string
		wantText, a = textFrom(a)
		gotText, b = textFrom(b)
		switch {
		case wantText != gotText, (a == nil) != (b == nil):
			return want
		case a == nil && want.Parent == nil:
			return nil
		case a == nil:
			a, b = want.NextSibling, got.NextSibling
			want, got = want.Parent, got.Parent
		case a.Type != b.Type || a.Data != b.Data || a.Namespace != b.Namespace:
			return want
		case !slices.Equal(a.Attr, b.Attr):
			return a
		default:
			want, got = a, b
			a, b = want.FirstChild, got.FirstChild
		}
	}
}

func textFrom(n *html.Node) (text string, next *html.Node) {
	var b strings.Builder
	for ; n != nil && n.Type == html.TextNode; n = n.NextSibling {
		b.WriteString(n.Data)
	}
	return b.String(), n
}

// encode keeps the input's own bytes for each span. If those would not be read as they
// are meant, as when an edit removed the declaration, the result is UTF-8 with a mark.
func (d *draft) encode(out output) (string, error) {
	d.checkCode(out)
	if d.err != nil {
		return "", d.err
	}
	var data strings.Builder
	data.WriteString(d.Decoded.Mark)
	for _, p := range out {
		data.WriteString(d.Data[d.offsets.Of(p.start):d.offsets.Of(p.end)])
		data.WriteString(d.Decoded.Encode(p.text))
	}
	text, spliced := d.join(out), data.String()
	if d.Decoded.Encoding == "iso-2022-jp" { // whose bytes depend on those before
		spliced = d.Decoded.Encode(text)
	}
	if d.Decoded.ReadsAs(spliced, text) {
		return spliced, nil
	}
	return "\uFEFF" + text, nil
}
