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

// Root returns the name of the first element, and whether an XML declaration is before it.
func Root(data string) (name string, declared bool) {
	r, err := Decode(data[:min(len(data), LongestProlog)], Hints{XML: true})
	found := rootElement.FindStringSubmatch(r.Text[XMLStart(r.Text):])
	if err != nil || found == nil {
		return "", false
	}
	return found[2], found[1] != ""
}

// LooksLikeFeed reports whether data starts as a feed or a sitemap does.
func LooksLikeFeed(data string) bool {
	root, _ := Root(data)
	return isFeed(root)
}

func isFeed(root string) bool {
	return dom.HasWord("rss feed atom:feed rdf:RDF urlset sitemapindex opml", root)
}

// LooksLikeXML is LooksLikeFeed, or an XML declaration that is not followed by HTML.
func LooksLikeXML(data string) bool {
	root, declared := Root(data)
	return isFeed(root) || declared && !dom.HasWord("html head body", dom.Lower(root))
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
