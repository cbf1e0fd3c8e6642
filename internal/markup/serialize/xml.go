package serialize

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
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
		w.xmlText(n)
	case html.CommentNode:
		w.xmlComment(n)
		return
	case html.DoctypeNode:
		w.doctype(n)
		return
	case html.DocumentNode:
		w.xmlDeclaration(n)
	case html.RawNode:
		w.write(n.Data)
	}
	if w.XML11 && bytes.ContainsFunc(w.buf[start:], needsReferenceIn11) {
		w.buf = append(w.buf[:start], WithReferences(string(w.buf[start:]), needsReferenceIn11)...)
	}
	if w.err == nil {
		w.err = CheckXMLText(string(w.buf[start:]))
	}
}

func (w *writer) xmlDeclaration(document *html.Node) {
	if !dom.HasAttr(document, dom.XMLVersion) {
		return
	}
	w.write(`<?xml version="`, dom.AttrValue(document, dom.XMLVersion), `" encoding="UTF-8"`)
	if standalone := dom.AttrValue(document, "standalone"); standalone != "" {
		w.write(` standalone="`, standalone, `"`)
	}
	w.write("?>\n")
}

// xmlText writes CDATA as CDATA, unless it has what only a reference can express.
func (w *writer) xmlText(n *html.Node) {
	if n.Namespace != dom.CDATA || strings.Contains(n.Data, "\r") || w.XML11 && strings.ContainsFunc(n.Data, needsReferenceIn11) {
		w.escape(n.Data, xmlText)
		return
	}
	w.write("<![CDATA[", strings.ReplaceAll(n.Data, "]]>", "]]]]><![CDATA[>"), "]]>")
}

func needsReferenceIn11(r rune) bool {
	return r != 0 && r != '\t' && r != '\n' && unicode.IsControl(r) || r == '\u2028'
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
	case strings.Contains(n.Data, "-->"):
		w.err = fmt.Errorf("the comment %.40q would end early: XML has no way to escape it", n.Data)
	default: // loading takes "--" in a comment, but XML has no way to write it
		text := strings.ReplaceAll(strings.ReplaceAll(n.Data+"-", "--", "- -"), "--", "- -")
		w.write("<!--", text, "->")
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
