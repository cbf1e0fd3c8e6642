package xmlparse

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

// Servers print things around a feed: an error message, a script, an advertisement. Such
// junk is dropped with a warning. Any other element after the root is content, so it is
// an error, or under Repair goes into the root.

// isOutside reports whether the parser is before or after the root element.
func (p *parser) isOutside() bool { return p.open == p.root && p.context == nil }

func (p *parser) isAfterRoot() bool { return p.isOutside() && p.top != nil }

func (p *parser) skipToDeclaration() {
	p.pos = decode.XMLStart(p.src)
	if p.pos > 0 {
		p.faults[junk]++
	}
}

func (p *parser) dropJunk(length int) {
	p.faults[junk]++
	p.pos += length
}

// isAppendedHTML reports whether a start tag after the root is the server's and not the document's.
func (p *parser) isAppendedHTML(t *tag) bool {
	name := dom.Lower(t.name)
	switch {
	case t.name == p.top.Data:
		return false
	case p.stream != nil && p.stream.Wants(t.asWritten()):
		return false // a stream cannot warn that it dropped a match
	case p.inAppendedHTML:
		isWidget := strings.ContainsAny(name, "-:") && p.names[t.name] == nil // as in <ad-slot> and <fb:like>
		return t.broken || isWidget || atom.Lookup([]byte(name)) != 0         // a script's a<b is a broken tag
	case p.isRecord(t.name):
		return false
	case p.top.Data == "html" && !p.Repair:
		return dom.HasWord(decode.ServerTags, name) // Repair keeps it in the page, as a browser does
	}
	rootIsHTML := dom.HasWord(decode.ServerTags, dom.Lower(p.top.Data))
	return name == "script" || dom.HasWord(decode.ServerTags, name) && !rootIsHTML
}

// isRecord reports whether the root holds children of this name as its data, as in
// <doc><p>1</p></doc><p>2</p>. In a feed or an SVG file, a div or a script is no such data.
func (p *parser) isRecord(name string) bool {
	shared := p.names[name]
	return shared != nil && shared.isChildOfRoot && !dom.HasWord("feed rss svg", p.top.Data)
}

// asWritten returns an element for t in which no reference is resolved.
func (t *tag) asWritten() *html.Node {
	n := &html.Node{Type: html.ElementNode, Data: t.name, Namespace: dom.NoNamespace}
	for _, a := range t.attrs {
		n.Attr = append(n.Attr, html.Attribute{Key: a.name, Val: a.value})
	}
	return n
}

// reopenRoot is for content after the root. A second root of the same name only adds its
// attributes to the first; any other tag is left to be read again.
func (p *parser) reopenRoot(t *tag) error {
	if !p.Repair {
		return p.repairable("a second root element, <%s>", t.name)
	}
	p.reopened = t.name != p.top.Data
	if !p.reopened {
		attrs, err := p.attributes(t)
		if err != nil {
			return err
		}
		const maxRootAttrs = 1024 // keeps merging linear
		for _, a := range attrs {
			if len(p.top.Attr) < maxRootAttrs && !dom.HasAttr(p.top, a.Key) {
				p.top.Attr = append(p.top.Attr, a)
			}
		}
		p.pos += t.length
	}
	p.faults[secondRoot]++
	p.inAppendedHTML = false
	p.enter(p.top)
	if p.stream != nil {
		p.afterStart(p.top)
	}
	if !p.reopened && t.selfClosing {
		return p.pop()
	}
	return nil
}
