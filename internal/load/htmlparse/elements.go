package htmlparse

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// The kinds of element that the HTML standard's tree construction tells apart.
var (
	isFormatting  = oneOf("a b big code em font i nobr s small strike strong tt u")
	isTablePart   = oneOf("caption colgroup table tbody td tfoot th thead tr")
	startsScope   = oneOf("applet caption marquee object select table td template th")
	endsParagraph = oneOf("address article aside blockquote center dd details dialog dir div dl dt fieldset " +
		"figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p plaintext " +
		"pre search section summary table ul xmp")
	isHTMLOnly = oneOf("b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img " +
		"li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var")
	// A comment put first in one of these would be text, or would keep a newline.
	readsFirstToken = oneOf("iframe listing noembed noframes noscript plaintext pre script style textarea title xmp")

	headings = []string{"h1", "h2", "h3", "h4", "h5", "h6"}
)

func oneOf(names string) func(string) bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		set[name] = true
	}
	return func(name string) bool { return set[name] }
}

func isHeading(name string) bool { return slices.Contains(headings, name) }

func isSpecial(name string) bool {
	return endsParagraph(name) || startsScope(name) || isTablePart(name) || readsFirstToken(name) || name == "button"
}

func leavesForeignContent(n *html.Node) bool {
	return isHTMLOnly(n.Data) || n.Data == "font" && (dom.HasAttr(n, "color") || dom.HasAttr(n, "face") || dom.HasAttr(n, "size"))
}
