package source

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

// A span is a range of the decoded text.
type span struct{ start, end int }

func (s span) isEmpty() bool { return s.start == s.end }

// A token is a tag, a comment, a doctype or the text between two of those.
type token struct {
	span
	kind         html.TokenType
	data         string // a tag's name, or decoded text
	index        int
	line, column int
	madeNode     bool
}

func (t *token) isStartTag() bool {
	return t.kind == html.StartTagToken || t.kind == html.SelfClosingTagToken
}

// nameEndIn returns the offset after the name in a start tag, which may lack its end.
func nameEndIn(tag string) int { return strings.IndexAny(tag+">", dom.Space+"/>") }

// xmlTokens also gives each record that is not text its token. The XML parser is our
// own, so it can tell which token made which node.
func (s *Source) xmlTokens() []token {
	var tokens []token
	made := map[*html.Node]int{}
	trace := func(start, end int, n *html.Node, text string) {
		t := token{span: span{start, end}, kind: html.TextToken, data: text, index: len(tokens)}
		switch raw := s.text[start:end]; {
		case dom.IsElement(n) && strings.HasSuffix(raw, "/>") && n.FirstChild == nil:
			t.kind = html.SelfClosingTagToken
		case dom.IsElement(n):
			t.kind = html.StartTagToken
		case n != nil:
			t.kind = html.CommentToken
		case strings.HasPrefix(raw, "</"):
			t.kind = html.EndTagToken
			t.data = strings.TrimRight(raw[len("</"):], dom.Space+">")
		}
		made[n] = t.index
		tokens = append(tokens, t)
	}
	root, _, err := xmlparse.Document(s.text, xmlparse.Options{Repair: s.Repair, Trace: trace})
	if err != nil {
		return nil
	}
	i := 0
	for n := range root.Descendants() {
		i++
		if index, ok := made[n]; ok {
			s.records[i].token = &tokens[index]
		}
	}
	return tokens
}

// htmlTokens returns the tokens as the parser most likely read them. It counts them first,
// since a list that grows would leave four times its size in garbage.
func (s *Source) htmlTokens() []token {
	count := 0
	s.scanHTML(func(span, html.TokenType, string) { count++ })
	tokens := make([]token, 0, count)
	s.scanHTML(func(at span, kind html.TokenType, data string) {
		tokens = append(tokens, token{span: at, kind: kind, data: data, index: len(tokens)})
	})
	return tokens
}

func (s *Source) scanHTML(add func(at span, kind html.TokenType, data string)) {
	offset := 0
	addUpTo := func(end int, kind html.TokenType, data string) {
		if offset < end {
			add(span{offset, end}, kind, data)
		}
		offset = end
	}
	t := htmlscan.Scanner{Source: s.text, Scriptless: s.Noscript}
	for {
		more := t.Next()
		addUpTo(t.Start, html.TextToken, html.UnescapeString(dom.WithNewlines(s.text[offset:t.Start])))
		switch {
		case !more:
			return
		case t.Kind == htmlscan.Comment:
			addUpTo(t.End, html.CommentToken, "")
		case t.Kind == htmlscan.Doctype:
			addUpTo(t.End, html.DoctypeToken, "")
		case t.Kind == htmlscan.CDATA:
			addUpTo(t.End, html.TextToken, s.textIn(&t.Token))
		case t.IsEnd:
			addUpTo(t.End, html.EndTagToken, t.Name)
		case t.Kind.HoldsText():
			addUpTo(t.Text.Start, html.StartTagToken, t.Name)
			addUpTo(t.Text.End, html.TextToken, s.textIn(&t.Token))
			addUpTo(t.End, html.EndTagToken, t.Name)
		case t.IsSelfClosing():
			addUpTo(t.End, html.SelfClosingTagToken, t.Name)
		default:
			addUpTo(t.End, html.StartTagToken, t.Name)
		}
	}
}

// textIn returns what the parser makes of the text inside a token, such as a script's.
func (s *Source) textIn(t *htmlscan.Token) string {
	text := dom.WithNewlines(s.text[t.Text.Start:t.Text.End])
	text = strings.ReplaceAll(text, "\x00", "\uFFFD")
	if t.Kind == htmlscan.RawText {
		return text
	}
	return html.UnescapeString(text)
}
