package htmlparse

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// originals maps what the parser made of something to what the source had, in
// source order. The last entry serves again, because the parser clones elements.
type originals[T any] map[string][]T

func (o originals[T]) take(key string) (original T, ok bool) {
	queue := o[key]
	if len(queue) == 0 {
		return original, false
	}
	if len(queue) > 1 {
		o[key] = queue[1:]
	}
	return queue[0], true
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "\uFFFD")

// restoreComments undoes x/net/html's decoding of character references inside
// comments. It finds comments without tokenizing, which would slow every parse;
// a false one, as in a script, is harmless because no node has its text.
func restoreComments(root *html.Node, source string) {
	comments, missing := originals[string]{}, 0
	for rest := source; ; {
		start := strings.Index(rest, "!--")
		if start < 0 {
			break
		}
		var raw string
		raw, rest, _ = strings.Cut(rest[start+len("!--"):], "-->")
		if html.UnescapeString(raw) == raw || strings.Contains(raw, "--!>") {
			continue
		}
		raw = lineEnds.Replace(raw)
		candidates := []string{raw}
		if inner := strings.LastIndex(raw, "<!--"); inner >= 0 {
			candidates = append(candidates, raw[inner+len("<!--"):])
		}
		missing += len(candidates)
		for _, text := range candidates {
			decoded := html.UnescapeString(text)
			comments[decoded] = append(comments[decoded], strings.Clone(text))
		}
	}
	for w := dom.Walk(root); missing > 0 && w.Next(); {
		if n := w.Node; n.Type == html.CommentNode && !w.Leaving {
			if raw, ok := comments.take(n.Data); ok {
				n.Data = raw
				missing--
			}
		}
	}
}

// restoreAttributeOrder undoes x/net/html's sorting of the attributes of
// formatting elements.
func restoreAttributeOrder(root *html.Node, source string) {
	var sorted []*html.Node
	for w := dom.Walk(root); w.Next(); {
		if n := w.Node; !w.Leaving && len(n.Attr) > 1 && isFormatting(n.Data) && n.Type == html.ElementNode {
			sorted = append(sorted, n)
		}
	}
	if sorted == nil {
		return
	}
	orders := originals[[]html.Attribute]{}
	z := html.NewTokenizer(strings.NewReader(source))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		if kind != html.StartTagToken && kind != html.SelfClosingTagToken {
			continue
		}
		t := z.Token()
		if kind == html.SelfClosingTagToken && (t.Data == "title" || t.Data == "style" || t.Data == "script") {
			z.NextIsNotRawText() // as in SVG
		}
		if len(t.Attr) > 1 && isFormatting(t.Data) {
			key := tagKey(t.Data, t.Attr)
			orders[key] = append(orders[key], t.Attr)
		}
	}
	for _, n := range sorted {
		if attrs, ok := orders.take(tagKey(n.Data, n.Attr)); ok && n.Namespace == "" {
			copy(n.Attr, attrs)
		}
	}
}

// tagKey is the same for tags that differ only in the order of attributes.
func tagKey(name string, attrs []html.Attribute) string {
	pairs := make([]string, len(attrs))
	for i, a := range attrs {
		pairs[i] = a.Key + "\x00" + a.Val
	}
	slices.Sort(pairs)
	return name + "\x00" + strings.Join(pairs, "\x00")
}
