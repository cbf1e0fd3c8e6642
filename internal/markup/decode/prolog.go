package decode

import (
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// LongestProlog is how far into the input its root element or XML declaration is looked for.
const LongestProlog = 8 << 10

// A Prolog is what the start of some input says of its kind.
type Prolog struct {
	Root     string // the name of the first element
	declared bool   // an XML declaration is before it
}

// PrologOf reads at most LongestProlog bytes of data.
func PrologOf(data string) Prolog {
	r, err := Decode(data[:min(len(data), LongestProlog)], Hints{XML: true})
	if err != nil {
		return Prolog{}
	}
	text := r.Text[XMLStart(r.Text):]
	root := rootName(text)
	return Prolog{root, root != "" && hasXMLDeclaration(text)}
}

// ServerTags are the elements with which a server's own HTML starts, before or after a feed.
const ServerTags = "a b br center div font h1 h2 h3 hr html iframe img ins meta noscript p pre script span strong style table ul"

// HasWholeProlog reports whether the start of a stream reaches the root element, so that no
// XML declaration can be still to come. <table> may start a server's message, but <table><row> not.
func HasWholeProlog(data string) bool {
	if len(data) >= LongestProlog {
		return true
	}
	p := PrologOf(data)
	isHTML, _ := readAsHTML(data[:strings.LastIndexByte(data, '>')+1])
	mayBeJunk := p.Root == "" || isHTML && dom.HasWord(ServerTags, dom.Lower(p.Root))
	return p.declared || !mayBeJunk
}

func hasXMLDeclaration(text string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(text, dom.Space), "<?xml")
	return ok && rest != "" && dom.IsSpace(rest[0])
}

// rootName returns the name of the first tag as it is written, or "" if that is no start
// tag. The text may end inside the tag.
func rootName(text string) string {
	s := htmlscan.Scanner{Source: text, XML: true}
	for s.Next() && s.Name == "" {
		continue
	}
	if s.Name == "" || s.IsEnd {
		return ""
	}
	return text[s.Start+len("<") : s.NameEnd()]
}

// IsXML chooses between XML and HTML for input of a content type, which may be "". An XML
// type decides. Otherwise a feed or a sitemap is XML, and so is input with an XML declaration
// unless its type or its root says HTML.
//
// isMislabelled is for a feed that is served as text/html. The caller should repair such a
// feed, because nothing of that type is too malformed to load.
func (p Prolog) IsXML(contentType string) (isXML, isMislabelled bool) {
	localName := p.Root[strings.IndexByte(p.Root, ':')+1:]
	isFeed := dom.HasWord("rss feed RDF urlset sitemapindex opml", localName)
	switch mediaType := MediaType(contentType); {
	case strings.HasSuffix(mediaType, "/xml"), strings.HasSuffix(mediaType, "+xml"):
		return true, false
	case mediaType == "text/html":
		return isFeed, isFeed
	}
	return isFeed || p.declared && !dom.HasWord("html head body", dom.Lower(p.Root)), false
}

// DeclaresData reports whether an XML declaration is followed by a root that HTML does not know.
func (p Prolog) DeclaresData() bool { return p.declared && atom.Lookup([]byte(dom.Lower(p.Root))) == 0 }

// XMLStart returns the offset of the XML declaration if only junk comes before it, or
// else 0. Junk is text and complete HTML elements, such as a server's warning.
func XMLStart(data string) int {
	head := data[:min(len(data), LongestProlog)]
	start := strings.Index(head, "<?xml ")
	if start <= 0 {
		return 0
	}
	junk := head[:start]
	isQuoted := strings.LastIndex(junk, "<!--") > strings.LastIndex(junk, "-->") || strings.Contains(junk, "<!ENTITY")
	isEarlierDocument := rootName(junk) != "" && rootName(junk) == rootName(head[start:])
	if _, isComplete := readAsHTML(junk); isQuoted || isEarlierDocument || !isComplete {
		return 0
	}
	return start
}

// readAsHTML reports whether all tags in text are HTML's and, if so, whether as many end as start.
func readAsHTML(text string) (isHTML, isComplete bool) {
	open := 0
	for s := (htmlscan.Scanner{Source: text, XML: true}); s.Next(); {
		switch {
		case s.Name == "":
		case atom.Lookup([]byte(s.Name)) == 0:
			return false, false
		case s.IsEnd:
			open--
		case !s.IsSelfClosing() && !dom.IsVoid(s.Name):
			open++
		}
	}
	return true, open <= 0
}
