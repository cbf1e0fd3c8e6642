package dom

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/weakmap"
)

// parsedNoscripts marks each noscript whose content was parsed into nodes. Any other noscript
// holds its markup as one text, and the tree does not show which is which: the text "<b>" must
// be written as "&lt;b&gt;" in the first kind, and as "<b>" in the second.
var parsedNoscripts weakmap.Map[bool]

// IsParsedNoscript reports whether n is a noscript that holds nodes, and not raw markup.
func IsParsedNoscript(n *html.Node) bool { return n.Data == "noscript" && parsedNoscripts.Get(n) }

// SetParsedNoscript records what n holds, if it is a noscript. Its clones will hold the same.
func SetParsedNoscript(n *html.Node, isParsed bool) {
	if n.Data == "noscript" && parsedNoscripts.Get(n) != isParsed {
		parsedNoscripts.Set(n, isParsed)
	}
}

// SetParsedNoscripts records that each noscript in root's subtree holds nodes.
func SetParsedNoscripts(root *html.Node) {
	for w := Walk(root); w.Next(); {
		SetParsedNoscript(w.Node, true)
	}
}
