package nomatch

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlparse"
	"github.com/go-domq/domq/internal/markup/serialize"
	"github.com/go-domq/domq/sizzle"
)

// The hints. A caller whose users have other remedies can tell them apart, and reword them.
const (
	Itself     = "the element searched from matches, but a search looks only below it: use Filter"
	InNoscript = "the match is inside a noscript, whose content is text: load the page with WithNoscript"
	InTemplate = "the match is inside a template, which searches do not enter: load the page with WithTemplates, or use Contents"
	FeedAsHTML = "this is a feed that was loaded as HTML: load it with ParseXML"
	Scripted   = "the page has scripts and almost no text, so JavaScript probably makes its content, and domq runs none"
)

// littleText is how many bytes a page may show while its scripts load: "Loading, please wait".
const littleText = 80

// outOfReach returns a hint if the selector has a match where a search does not look.
func (s *inquiry) outOfReach(typed selector) string {
	if len(s.filter(s.From, s.Selector)) > 0 {
		return Itself
	}
	for _, group := range typed.groups() {
		if hint := s.hidden(s.From, group); hint != "" {
			return hint
		}
		// The first steps may lie outside the noscript or template, as ".photo" may in ".photo img".
		for i, p := range group {
			if p.before != descendant && p.before != child {
				continue
			}
			if hint := s.hidden(s.find(s.From, group[:i].String()), group[i:]); hint != "" {
				return hint
			}
		}
	}
	return ""
}

// hidden returns a hint if rest matches in the content of a noscript or template at or below from.
func (s *inquiry) hidden(from []*html.Node, rest selector) string {
	const closed = "noscript:not(:has(> *)), template:not(:has(> *))" // not those that an option has opened, or those of XML
	holders := s.filter(from, closed)
	if !rest[0].isCombinator() || rest[0].before == descendant {
		holders = dom.Union(holders, s.find(from, closed))
	}
	compiled, _ := sizzle.Compile(rest.String()) // nil, which finds nothing, if it has a custom pseudo-class
	for _, holder := range holders {
		markup, _ := serialize.Inner(holder, serialize.Options{XML: dom.IsXML(holder)}) // "" if it cannot be written
		if !s.spend(1 + len(markup)) {                                                  // parsing a byte is about as much work as a visit
			break
		}
		content, err := (&htmlparse.Parser{Noscript: true}).Standalone(markup)
		if err != nil {
			continue
		}
		dom.OpenTemplates(content) // as WithTemplates would, since shadow roots nest
		if compiled.SelectFirst(content) != nil {
			return map[string]string{"noscript": InNoscript, "template": InTemplate}[holder.Data]
		}
	}
	return ""
}

// pageHint returns a hint if the page as a whole is not what a selector expects.
func (s *inquiry) pageHint() string {
	const script = "script:not([type*=json])"
	top := dom.Root(s.From[0])
	if dom.IsDocument(top) {
		top = dom.FirstElement(top)
	}
	page := s.filter([]*html.Node{top}, "html")
	body := s.find(page, "> body")
	if len(body) == 0 {
		return ""
	}
	switch length := textLength(body[0]); {
	case len(s.find(body, `> rss, > feed, > rdf\:RDF`)) > 0:
		return FeedAsHTML
	case length < littleText && len(s.find(body, script)) > 0,
		length == 0 && len(s.find(page, script)) > 0: // scripts in the head count only for a blank body
		return Scripted
	}
	return ""
}

// textLength measures the text that body shows. It stops at littleText, so that a
// diagnosis for each row of a long table does not read the whole table each time.
func textLength(body *html.Node) (length int) {
	for w := dom.Walk(body); length < littleText && w.Next(); {
		switch tag := dom.Tag(w.Node); {
		case tag == "script", tag == "style", tag == "noscript", tag == "template":
			w.Skip()
		case w.Node.Type == html.TextNode && !w.Leaving:
			length += len(strings.TrimSpace(w.Node.Data))
		}
	}
	return length
}
