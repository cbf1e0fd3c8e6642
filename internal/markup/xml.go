package markup

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

var (
	xmlText = newEscaper("&<>\r")
	xmlAttr = newEscaper("&<>\r\"\t\n")
)

func (w *writer) xmlNode(n *html.Node, leaving bool) {
	// An XHTML <div/> would stay open if the output were ever read as HTML.
	selfClosing := n.FirstChild == nil && (dom.Tag(n) == "" || dom.IsVoid(n.Data))
	if leaving {
		if n.Type == html.ElementNode && !selfClosing {
			w.write("</", n.Data, ">")
		}
		return
	}
	start := len(w.buf)
	switch n.Type {
	case html.ElementNode:
		w.xmlStartTag(n, selfClosing)
	case html.TextNode:
		w.escape(n.Data, xmlText)
	case html.CommentNode:
		w.xmlComment(n)
		return
	case html.DoctypeNode:
		w.doctype(n)
		return
	case html.DocumentNode:
		if dom.HasAttr(n, dom.XMLDeclaration) {
			w.write(`<?xml version="1.0" encoding="UTF-8"?>`, "\n")
		}
	case html.RawNode:
		w.write(n.Data)
	}
	if w.err == nil {
		w.err = CheckXMLText(string(w.buf[start:]))
	}
}

func (w *writer) xmlStartTag(n *html.Node, selfClosing bool) {
	for i := range n.Attr {
		if name := dom.AttrName(&n.Attr[i]); !isXMLName(name) && !dom.IsXML(n) {
			w.err = fmt.Errorf("%q is not a valid attribute name in XML", name)
		}
	}
	w.extend(w.withOpenTag(n, xmlAttr))
	switch {
	case !selfClosing:
		w.write(">")
	case dom.Tag(n) != "":
		w.write(" />")
	default:
		w.write("/>")
	}
}

func (w *writer) xmlComment(n *html.Node) {
	switch {
	case n.Namespace == dom.Instruction:
		w.write("<", n.Data, ">")
	case strings.Contains(n.Data, "--") || strings.HasSuffix(n.Data, "-"):
		w.err = fmt.Errorf(`the comment %.40q holds "--": XML has no way to escape it`, n.Data)
	default:
		w.write("<!--", n.Data, "-->")
	}
}

// CheckXMLText returns an error if text has a character that XML cannot hold.
func CheckXMLText(text string) error {
	for _, r := range text {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			return fmt.Errorf("XML cannot hold the character %U", r)
		}
	}
	if !utf8.ValidString(text) {
		return fmt.Errorf("XML cannot hold %.40q, which is not UTF-8", text)
	}
	return nil
}
