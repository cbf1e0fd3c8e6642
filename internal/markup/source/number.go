package source

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// x/net/html does not say which token made a node. So the text is parsed again with the
// number of each start tag and comment written into it, behind a sign that the text lacks:
//
//	<p>a<!--b--><br>    becomes    <p §="0">a<!--§2--><br §="3">
//
// That tree has the shape of the first, so the numbers can be read off node by node. This
// file can go if the parser comes to report positions.
//
// Numbers have one side effect. Of equal formatting elements that are left unclosed, the
// parser copies only three, and numbers make them unequal. If the shapes differ, equal
// tags are therefore given one number, and each has its own in a comment that follows it:
//
//	<b>a<b>    becomes    <b §="0"><!--§0-->a<b §="0"><!--§2-->

// findHTMLTokens gives each record that is not text its token, where that is sure.
func (s *Source) findHTMLTokens(tokens []token) {
	numbers := numbering{tokens: tokens, sign: "\x01\x02"}
	for strings.Contains(s.text, numbers.sign) {
		numbers.sign += numbers.sign
	}
	var nodes []numberedNode
	for _, keepsEqual := range []bool{false, true} {
		root, err := s.Parse(numbers.write(s.text, keepsEqual))
		if err != nil {
			continue
		}
		nodes = numbers.read(root, len(s.records))
		if slices.EqualFunc(s.records, nodes, func(r record, n numberedNode) bool { return n.matches(&r) }) {
			for i := range s.records {
				s.records[i].token = nodes[i].token
			}
			return
		}
	}
	s.alignBlocks(nodes)
}

type numbering struct {
	tokens []token
	sign   string
}

// write returns text with the numbers in it.
func (nb numbering) write(text string, keepsEqual bool) string {
	var out strings.Builder
	out.Grow(len(text) + 8*len(nb.tokens))
	writeComment := func(number int) { out.WriteString("<!--" + nb.sign + strconv.Itoa(number) + "-->") }
	writeTag := func(tag string, number int) {
		nameEnd := nameEndIn(tag)
		out.WriteString(tag[:nameEnd] + " " + nb.sign + `="` + strconv.Itoa(number) + `"`)
		out.WriteString(tag[nameEnd:])
	}
	firstEqual := map[string]int{}
	for _, t := range nb.tokens {
		raw := text[t.start:t.end]
		switch {
		case t.kind == html.CommentToken:
			writeComment(t.index)
		case !t.isStartTag():
			out.WriteString(raw)
		case !keepsEqual || !htmlscan.IsFormatting(t.data):
			writeTag(raw, t.index)
		default:
			key := identityOf(raw)
			if _, seen := firstEqual[key]; !seen {
				firstEqual[key] = t.index
			}
			writeTag(raw, firstEqual[key])
			if t.kind == html.StartTagToken {
				writeComment(t.index)
			}
		}
	}
	return out.String()
}

// identityOf is the same for start tags that the parser takes for equal.
func identityOf(tag string) string {
	t := htmlscan.Decode(tag)
	slices.SortFunc(t.Attr, func(a, b html.Attribute) int { return strings.Compare(a.Key, b.Key) })
	return t.String()
}

type numberedNode struct {
	*html.Node
	token *token
}

func (n numberedNode) matches(r *record) bool {
	return n.Type == r.kind && (r.kind != html.ElementNode || n.Data == r.data)
}

// read lists the nodes of a numbered tree that the plain one has too, which are about count.
func (nb numbering) read(root *html.Node, count int) []numberedNode {
	nodes := append(make([]numberedNode, 0, count), numberedNode{Node: root})
	latest := map[*token]*token{} // of the tags that share a number; a copy gets this one
	for n := range root.Descendants() {
		t := nb.tokenOf(n)
		if n.Type == html.CommentNode && t != nil && t.isStartTag() {
			continue
		}
		if first := n.FirstChild; t != nil && first != nil && first.Type == html.CommentNode {
			if own := nb.tokenOf(first); own != nil && own.isStartTag() && own.data == t.data {
				latest[t] = own
			}
		}
		nodes = append(nodes, numberedNode{n, cmp.Or(latest[t], t)})
	}
	return nodes
}

// tokenOf returns the token whose number n has, or nil.
func (nb numbering) tokenOf(n *html.Node) *token {
	number := dom.AttrValue(n, nb.sign)
	if n.Type == html.CommentNode {
		number = strings.TrimPrefix(n.Data, nb.sign)
	}
	i, err := strconv.Atoi(number)
	if err != nil || i < 0 || i >= len(nb.tokens) {
		return nil
	}
	return &nb.tokens[i]
}

// alignBlocks is the last resort, for a page that is parsed in pieces. With numbers, it
// is cut in other places, so its formatting elements may be copied differently. The
// other elements still come in the same order.
func (s *Source) alignBlocks(nodes []numberedNode) {
	isBlock := func(kind html.NodeType, name string) bool {
		return kind == html.ElementNode && !htmlscan.IsFormatting(name)
	}
	nodes = slices.DeleteFunc(nodes, func(n numberedNode) bool { return !isBlock(n.Type, n.Data) })
	for i := range s.records {
		r := &s.records[i]
		if !isBlock(r.kind, r.data) {
			continue
		}
		if len(nodes) == 0 || !nodes[0].matches(r) {
			return
		}
		r.token = nodes[0].token
		nodes = nodes[1:]
	}
}
