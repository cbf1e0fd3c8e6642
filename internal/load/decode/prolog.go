package decode

import (
	"regexp"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
)

// LongestProlog is how far into the input its root element or XML declaration is looked for.
const LongestProlog = 8 << 10

var rootElement = regexp.MustCompile(`(?s)^\s*(<\?xml\s)?(?:[^<]|<!--.*?-->|<\?|<![^-])*?<([^\s/>!?]+)`)

// A Prolog is what the start of some input says of its kind.
type Prolog struct {
	Root     string // the name of the first element
	declared bool   // an XML declaration is before it
}

// PrologOf reads at most LongestProlog bytes of data.
func PrologOf(data string) Prolog {
	r, err := Decode(data[:min(len(data), LongestProlog)], Hints{XML: true})
	found := rootElement.FindStringSubmatch(r.Text[XMLStart(r.Text):])
	if err != nil || found == nil {
		return Prolog{}
	}
	return Prolog{found[2], found[1] != ""}
}

// IsFeed reports whether the input starts as a feed or a sitemap does.
func (p Prolog) IsFeed() bool {
	return dom.HasWord("rss feed atom:feed rdf:RDF urlset sitemapindex opml", p.Root)
}

// IsXML is IsFeed, or an XML declaration that is not followed by HTML.
func (p Prolog) IsXML() bool {
	return p.IsFeed() || p.declared && !dom.HasWord("html head body", dom.Lower(p.Root))
}

var junkTag = regexp.MustCompile(`<(/?)([^\s/>!?]+)[^<>]*?(/?)>`)

// XMLStart returns the offset of the XML declaration if only junk comes before it, or
// else 0. Junk is text and complete HTML elements, such as a server's warning.
func XMLStart(data string) int {
	head := data[:min(len(data), LongestProlog)]
	start := strings.Index(head, "<?xml ")
	if start <= 0 {
		return 0
	}
	junk, open := head[:start], 0
	for i, tag := range junkTag.FindAllStringSubmatch(junk, -1) {
		name := dom.Lower(tag[2])
		if atom.Lookup([]byte(name)) == 0 {
			return 0
		}
		if i == 0 {
			if root := rootElement.FindStringSubmatch(head[start:]); root != nil && root[2] == tag[2] {
				return 0 // two documents of one kind
			}
		}
		if tag[1] != "" {
			open--
		} else if tag[3] == "" && !dom.IsVoid(name) {
			open++
		}
	}
	isQuoted := strings.LastIndex(junk, "<!--") > strings.LastIndex(junk, "-->") || strings.Contains(junk, "<!ENTITY")
	if open > 0 || isQuoted {
		return 0
	}
	return start
}
