package form

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/bidi"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// Direction returns "ltr" or "rtl", as the dir attributes of n and its ancestors
// say. What it learns of those it keeps in a slot of known.
func Direction(n *html.Node, known *memo.Table, slot memo.Slot) string {
	if dom.Inherited(known, slot, n, declaresRightToLeft) {
		return "rtl"
	}
	return "ltr"
}

func declaresRightToLeft(n *html.Node) (rightToLeft, declared bool) {
	switch dir := ownDirection(n); {
	case dir == "auto" && hasTextDirection(n):
		rightToLeft, _ = firstStrong(strings.Join(new(State).values(n), ""))
		return rightToLeft, true
	case dir == "auto":
		return startsRightToLeft(n), true
	default:
		return dir == "rtl", dir != "" || Type(n) == "tel"
	}
}

// ownDirection returns "ltr", "rtl", "auto" or "".
func ownDirection(n *html.Node) string {
	if dir := dom.Lower(dom.AttrValue(n, "dir")); dom.Tag(n) != "" && (dir == "ltr" || dir == "rtl" || dir == "auto") {
		return dir
	}
	if dom.Tag(n) == "bdi" {
		return "auto"
	}
	return ""
}

// hasTextDirection reports whether a control's direction can come from its value.
func hasTextDirection(n *html.Node) bool {
	return n.Data == "textarea" || n.Data == "input" && dom.HasWord("hidden text search tel url email password submit reset button", Type(n))
}

func startsRightToLeft(root *html.Node) bool {
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case w.Leaving || n == root:
		case n.Type == html.TextNode:
			if rightToLeft, found := firstStrong(n.Data); found {
				return rightToLeft
			}
		case ownDirection(n) != "" || dom.HasWord("script style template textarea", dom.Tag(n)):
			w.Skip()
		}
	}
	return false
}

// firstStrong returns the direction of the first character that has one.
func firstStrong(text string) (rightToLeft, found bool) {
	for _, r := range text {
		properties, _ := bidi.LookupRune(r)
		if class := properties.Class(); class == bidi.L || class == bidi.R || class == bidi.AL {
			return class != bidi.L, true
		}
	}
	return false, false
}
