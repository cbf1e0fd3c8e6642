package serialize

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

var (
	htmlText = newEscaper("&<>\u00a0")
	htmlAttr = newEscaper("&<>\u00a0\"")
	// The parser turns a carriage return into a newline unless it is escaped.
	renderedText = newEscaper("&<>\u00a0\r")
	renderedAttr = newEscaper("&<>\u00a0\"\r")
)

// htmlNode writes n up to its children, and reports whether it may have any.
func (w *writer) htmlNode(n *html.Node) (open bool) {
	if n.Type == html.TextNode && n.Data == "" {
		return false
	}
	if w.unending != "" && len(w.guarded) == 0 {
		w.err = fmt.Errorf("nothing can follow this <%s>: no end tag would close it", w.unending)
		return false
	}
	dropsNewline := w.dropsNewline
	w.dropsNewline = false
	switch n.Type {
	case html.ElementNode:
		return w.startTag(n)
	case html.TextNode:
		if dropsNewline && (n.Data[0] == '\n' || n.Data[0] == '\r') {
			w.write("\n")
		}
		w.text(n)
	case html.CommentNode:
		w.err = checkComment(n.Data)
		if w.err == nil {
			w.write("<!--", n.Data, "-->")
		}
	case html.DoctypeNode:
		w.doctype(n)
	case html.RawNode:
		w.write(n.Data)
	}
	return n.Type == html.DocumentNode
}

func (w *writer) text(n *html.Node) {
	isRaw := n.Parent != nil && HoldsRawText(n.Parent) || w.RawNoscripts && dom.Tag(n.Parent) == "noscript"
	switch {
	case isRaw && (strings.IndexByte(n.Data, '<') < 0 || parsesAsHTML(n.Parent)):
		w.write(n.Data)
	case w.rendering():
		w.escape(n.Data, renderedText)
	default:
		w.escape(n.Data, htmlText)
	}
}

func (w *writer) startTag(n *html.Node) (open bool) {
	escaper := htmlAttr
	if w.rendering() {
		escaper = renderedAttr
	}
	w.extend(append(w.withOpenTag(n, escaper), '>'))
	tag := dom.Tag(n)
	w.dropsNewline = w.rendering() && dom.DropsFirstNewline(tag)
	if endsOnlyByItsTag(n) {
		w.guarded = append(w.guarded, guard{n, len(w.buf)})
	}
	return !dom.IsVoid(tag)
}

func (w *writer) endTag(n *html.Node) {
	if n.Type != html.ElementNode {
		return
	}
	w.dropsNewline = false
	if last := len(w.guarded) - 1; last >= 0 && w.guarded[last].element == n {
		w.endGuard(w.guarded[last])
		w.guarded = w.guarded[:last]
	}
	if w.unending == "" || !w.rendering() {
		buf := w.buf
		buf = append(buf, '<', '/')
		buf = append(buf, n.Data...)
		w.extend(append(buf, '>'))
	}
}

// doctype writes the identifiers too: they decide on quirks mode.
func (w *writer) doctype(n *html.Node) {
	w.write("<!DOCTYPE ", n.Data)
	for i, id := range n.Attr {
		if i == 0 {
			w.write(" ", strings.ToUpper(id.Key))
		}
		quote := `"`
		if strings.Contains(id.Val, quote) {
			quote = "'"
		}
		w.write(" ", quote, id.Val, quote)
	}
	w.write(">")
}

// declaringUTF8 returns a meta's attributes with any other encoding replaced.
func declaringUTF8(attrs []html.Attribute) []html.Attribute {
	for _, label := range decode.MetaLabels(attrs) {
		if value := attrs[label.Attr].Val; !decode.IsUTF8(value[label.Start:label.End]) {
			attrs = slices.Clone(attrs)
			attrs[label.Attr].Val = value[:label.Start] + "utf-8" + value[label.End:]
		}
	}
	return attrs
}
