package source

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
	"github.com/go-domq/domq/internal/load/xmlparse"
)

// A span is a range of the decoded text.
type span struct{ start, end int }

func (s span) isEmpty() bool { return s.start == s.end }

type token struct {
	span
	kind         html.TokenType
	data         string // a tag's name, or decoded text
	index        int
	line, column int
	claimed      bool // it made a node
}

func (t *token) isStartTag() bool {
	return t.kind == html.StartTagToken || t.kind == html.SelfClosingTagToken
}

// xmlTokens also gives each record that is not text its token.
func (s *Source) xmlTokens() []token {
	var tokens []token
	made := map[*html.Node]int{}
	trace := func(start, end int, n *html.Node, text string) {
		t := token{span: span{start, end}, kind: html.TextToken, data: text, index: len(tokens)}
		switch raw := s.text[start:end]; {
		case dom.IsElement(n) && strings.HasSuffix(raw, "/>") && n.FirstChild == nil:
			t.kind, made[n] = html.SelfClosingTagToken, t.index
		case dom.IsElement(n):
			t.kind, made[n] = html.StartTagToken, t.index
		case n != nil:
			t.kind, made[n] = html.CommentToken, t.index
		case strings.HasPrefix(raw, "</"):
			t.kind, t.data = html.EndTagToken, strings.TrimRight(raw[len("</"):], dom.Space+">")
		}
		tokens = append(tokens, t)
	}
	root, _, err := xmlparse.Document(s.text, xmlparse.Options{Repair: s.Repair, Trace: trace})
	if err != nil {
		return nil
	}
	for i, n := range preorder(root) {
		if index, ok := made[n]; ok {
			s.records[i].token = &tokens[index]
		}
	}
	return tokens
}

func preorder(root *html.Node) []*html.Node {
	return slices.AppendSeq([]*html.Node{root}, root.Descendants())
}

// An attempt is a way to number the tags, so that the parser carries the numbers into its tree.
type attempt struct {
	// The parser reopens at most three equal formatting elements, and numbers would make them
	// unequal. So with shared, equal tags share a number, and a comment in each has its own.
	shared bool
	// Only the parser knows whether a style or a title is SVG's, and holds markup.
	guessesSVG bool
}

var attempts = []attempt{{false, true}, {true, true}, {true, false}}

// htmlTokens also gives each record that is not text its token, where that is sure.
func (s *Source) htmlTokens() (tokens []token) {
	sign := "\x01\x02"
	for strings.Contains(s.text, sign) {
		sign += sign
	}
	var marked []markedNode
	for _, a := range attempts {
		tokens = s.tokenize(a.guessesSVG)
		root, err := s.Parse(s.numbered(tokens, sign, a.shared))
		if err != nil {
			continue
		}
		marked = readNumbers(root, sign, tokens)
		if slices.EqualFunc(s.records, marked, func(r record, m markedNode) bool { return m.matches(&r) }) {
			for i := range s.records {
				s.records[i].token = marked[i].token
			}
			return tokens
		}
	}
	s.alignBlocks(marked)
	return tokens
}

func (s *Source) tokenize(guessesSVG bool) (tokens []token) {
	z := html.NewTokenizer(strings.NewReader(s.text))
	offset, foreign := 0, 0
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		t := token{span: span{offset, offset + len(z.Raw())}, kind: kind, index: len(tokens)}
		if kind == html.TextToken {
			t.data = string(z.Text())
		} else {
			name, _ := z.TagName()
			t.data = atom.String(name)
		}
		opens, closes := kind == html.StartTagToken, kind == html.EndTagToken
		isRoot, isObject := t.data == "svg" || t.data == "math", t.data == "foreignobject"
		switch {
		case !guessesSVG:
		case opens && isRoot, closes && isObject:
			foreign++
		case closes && isRoot, opens && isObject:
			foreign = max(foreign-1, 0)
		case opens && foreign > 0 && dom.HasWord("b br div h1 h2 h3 i img li p span table ul", t.data):
			foreign = 0 // these end an unclosed svg
		}
		if t.isStartTag() && (foreign > 0 || s.Noscript && t.data == "noscript") {
			z.NextIsNotRawText()
		}
		z.AllowCDATA(foreign > 0)
		tokens, offset = append(tokens, t), t.end
	}
	return tokens
}

// numbered returns the text with an attribute in each start tag, and a number for each comment.
func (s *Source) numbered(tokens []token, sign string, shared bool) string {
	text := make([]byte, 0, len(s.text)+8*len(tokens))
	firstOfItsKind := map[string]int{}
	for _, t := range tokens {
		raw, number := s.text[t.start:t.end], t.index
		switch {
		case t.isStartTag():
			isShared := shared && htmlscan.IsFormatting(t.data)
			if isShared {
				key := identityOf(raw)
				firstOfItsKind[key] = cmp.Or(firstOfItsKind[key], t.index+1)
				number = firstOfItsKind[key] - 1
			}
			nameEnd := nameEndIn(raw)
			text = append(append(append(text, raw[:nameEnd]...), ' '), sign...)
			text = append(strconv.AppendInt(append(text, `="`...), int64(number), 10), '"')
			if text = append(text, raw[nameEnd:]...); isShared && t.kind == html.StartTagToken {
				text = fmt.Appendf(text, "<!--%s%d-->", sign, t.index)
			}
		case t.kind == html.CommentToken:
			text = fmt.Appendf(text, "<!--%s%d-->", sign, t.index)
		default:
			text = append(text, raw...)
		}
	}
	return string(text)
}

// identityOf is the same for start tags that differ only in spelling.
func identityOf(tag string) string {
	z := html.NewTokenizer(strings.NewReader(tag))
	z.Next()
	return z.Token().String()
}

func nameEndIn(tag string) int { return strings.IndexAny(tag[1:]+">", dom.Space+"/>") + 1 }

type markedNode struct {
	*html.Node
	token *token
}

func (m markedNode) matches(r *record) bool {
	return m.Type == r.kind && (r.kind != html.ElementNode || m.Data == r.data)
}

// readNumbers lists the nodes of a numbered tree that the plain one has too.
func readNumbers(root *html.Node, sign string, tokens []token) (nodes []markedNode) {
	numbered := func(number string) *token {
		if i, err := strconv.Atoi(number); err == nil && i >= 0 && i < len(tokens) {
			return &tokens[i]
		}
		return nil
	}
	latest := map[*token]*token{} // of the tags that share a number
	for _, n := range preorder(root) {
		m := markedNode{n, numbered(dom.AttrValue(n, sign))}
		if n.Type == html.CommentNode {
			if m.token = numbered(strings.TrimPrefix(n.Data, sign)); m.token != nil && m.token.isStartTag() {
				continue
			}
		}
		if first := n.FirstChild; m.token != nil && first != nil && first.Type == html.CommentNode {
			if own := numbered(strings.TrimPrefix(first.Data, sign)); own != nil && own.isStartTag() && own.data == m.token.data {
				latest[m.token] = own
			}
		}
		m.token = cmp.Or(latest[m.token], m.token)
		nodes = append(nodes, m)
	}
	return nodes
}

// alignBlocks is the last resort, for a page in pieces whose formatting elements were
// copied differently. The other elements still come in the same order.
func (s *Source) alignBlocks(marked []markedNode) {
	isBlock := func(kind html.NodeType, name string) bool {
		return kind == html.ElementNode && !htmlscan.IsFormatting(name)
	}
	marked = slices.DeleteFunc(marked, func(m markedNode) bool { return !isBlock(m.Type, m.Data) })
	for i := range s.records {
		if r := &s.records[i]; isBlock(r.kind, r.data) {
			if len(marked) == 0 || !marked[0].matches(r) {
				return
			}
			r.token, marked = marked[0].token, marked[1:]
		}
	}
}
