package serialize

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// HoldsRawText reports whether n's text is written as it is, since the parser
// would not decode any escapes there.
func HoldsRawText(n *html.Node) bool {
	return kindOf(n) == htmlscan.RawText && !dom.IsParsedNoscript(n)
}

// endsOnlyByItsTag reports whether the parser reads no tags inside n.
func endsOnlyByItsTag(n *html.Node) bool { return kindOf(n).HoldsText() }

func kindOf(n *html.Node) htmlscan.Kind {
	if n.Type != html.ElementNode || n.Namespace != "" {
		return htmlscan.Plain
	}
	return htmlscan.KindOf(n.Data)
}

// HoldsOnlyText reports whether markup inside n would be read as text, or spoil a
// script or a style sheet.
func HoldsOnlyText(n *html.Node) bool {
	switch n.Data {
	case "script", "style":
		return !dom.IsXML(n) || n.Namespace == dom.XHTML || n.Namespace == "http://www.w3.org/2000/svg"
	case "textarea", "title":
		return dom.Tag(n) != ""
	}
	return HoldsRawText(n)
}

// CheckContent returns an error unless the HTML element n can be written with its content.
func CheckContent(n *html.Node) error {
	switch tag := dom.Tag(n); {
	case dom.IsVoid(tag) && n.FirstChild != nil:
		return fmt.Errorf("a <%s> cannot have content", tag)
	case tag == "plaintext":
		return errors.New("no end tag would close a <plaintext>")
	case !endsOnlyByItsTag(n):
		return nil
	}
	content, err := Inner(n, Options{})
	if err == nil && findEnd(n.Data, content) != endsInPlace {
		err = fmt.Errorf("this content would not end at the end tag of a <%s>: HTML has no way to escape it", n.Data)
	}
	return err
}

// parsesAsHTML reports whether the parser would make an HTML element of n's tag.
// A style that was moved into SVG comes back as SVG, with its raw text as markup.
func parsesAsHTML(n *html.Node) bool {
	if dom.Tag(n.Parent) == "frameset" {
		return n.Data == "noframes"
	}
	for ; n != nil; n = n.Parent {
		if n.Namespace != "" && !dom.HoldsHTML(n) || n.Data == dom.SVG || n.Data == dom.MathML {
			return false
		}
		if n.Namespace == dom.SVG || n.Namespace == dom.MathML {
			return n.Parent != nil && n.Parent.Namespace == n.Namespace
		}
	}
	return true
}

// A guard marks where in the buffer the content of such an element starts.
type guard struct {
	element *html.Node
	start   int
}

func (w *writer) endGuard(g guard) {
	tag := g.element.Data
	if tag == "plaintext" {
		if w.rendering() {
			w.unending = tag
		}
		return
	}
	// Copying each script to look at it would slow down the writing of a page.
	content := w.buf[g.start:]
	switch findEnd(tag, unsafe.String(unsafe.SliceData(content), len(content))) {
	case endsEarly:
		w.err = errEndTagInside(tag)
	case neverEnds:
		w.unending = tag // as at the end of a page that was cut short
	}
}

type ending int

const (
	endsInPlace ending = iota
	endsEarly
	neverEnds // "<!--<script" makes a script pass over its end tag
)

// findEnd returns where an element with this content would end.
func findEnd(tag, content string) ending {
	text := content
	if strings.Contains(content, "<!--") { // only then can the end tag fail
		text += "</" + tag + ">"
	}
	switch length := htmlscan.RawTextLength(tag, text); {
	case length < len(content):
		return endsEarly
	case length > len(content):
		return neverEnds
	}
	return endsInPlace
}

func errEndTagInside(tag string) error {
	return fmt.Errorf(`the text of a <%s> cannot hold "</%[1]s": HTML has no way to escape it`, tag)
}

// WatchRawText is for n, whose children are about to change. If n's text cannot
// be escaped, it returns a function that says whether the change made it unsafe.
func WatchRawText(n *html.Node) (check func() error) {
	if !HoldsRawText(n) {
		return nil
	}
	// The parser lets some end tags stand in a script, and they may stay.
	before, _ := Inner(n, Options{})
	countEndTags := func(text string) int { return strings.Count(dom.Lower(text), "</"+n.Data) }
	return func() error {
		after, err := Inner(n, Options{})
		if err != nil || n.Data == "plaintext" {
			return err
		}
		switch end := findEnd(n.Data, after); {
		case end == endsEarly || countEndTags(after) > countEndTags(before):
			return errEndTagInside(n.Data)
		case end == neverEnds:
			return errors.New(`the text of a <script> cannot hold "<!--" and then "<script" without "-->": it would never end`)
		}
		return nil
	}
}

// CheckComment returns an error unless a comment can hold text.
func CheckComment(text string, inXML bool) error {
	switch {
	case !inXML:
		return checkComment(text)
	case strings.Contains(text+"-", "--"):
		return fmt.Errorf(`the comment %.40q holds "--" or ends in "-": XML has no way to escape it`, text)
	}
	return CheckXMLText(text)
}

func checkComment(text string) error {
	if strings.Contains(text, "-->") || strings.Contains(text, "--!>") || strings.HasPrefix(text, ">") || strings.HasPrefix(text, "->") {
		return fmt.Errorf("the comment %.40q would end early: HTML has no way to escape it", text)
	}
	return nil
}
