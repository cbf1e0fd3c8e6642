// Package prefix finds the shortest start of a page in which an element is complete.
//
// The parser cannot be stopped, and its tree does not show which elements are still open. But it
// puts a comment into the innermost open element. So in a trial parse, each tag is followed by a
// comment that holds the offset where the tag ends:
//
//	<p>a<p>b    becomes    <p><!--§3-->a<p><!--§7-->
//
// The first comment after the first p says that this p is complete in the first 7 bytes. That
// answer is the same however much more of the page the trial had.
package prefix

import (
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// sign tells a mark from the page's own comments.
const sign = "\x7f"

// Mark returns the comment for the tag that ends at offset.
func Mark(offset int) string { return "<!--" + sign + strconv.Itoa(offset) + "-->" }

// MarkTags returns text up to its last whole tag, with a Mark after each.
func MarkTags(text string) string {
	var marked strings.Builder
	marked.Grow(len(text) + len(text)/4)
	copied := 0
	for s := (htmlscan.Scanner{Source: text}); s.Next(); {
		if s.Name != "" {
			marked.WriteString(text[copied:s.End])
			marked.WriteString(Mark(s.End))
			copied = s.End
		}
	}
	return marked.String()
}

// Head returns text up to the end of its body tag, or "" if it has none.
func Head(text string) string {
	for s := (htmlscan.Scanner{Source: text}); s.Next(); {
		if s.Name == "body" {
			return text[:s.End]
		}
	}
	return ""
}

// End returns the offset in the first mark that shows element to be complete.
func End(element *html.Node) (offset int, ok bool) {
	for n := after(element); n != nil; {
		digits, isMark := strings.CutPrefix(n.Data, sign)
		// After </head> and </body>, comments go outside those, but elements may still go inside.
		if n.Type == html.CommentNode && isMark && dom.Tag(n.Parent) != "html" && !isPage(n.Parent) {
			offset, err := strconv.Atoi(digits)
			return offset, err == nil && offset > 0
		}
		// What is misplaced in a table goes before it, so the marks in one may be older than element.
		if dom.FirstChild(n) != nil && dom.Tag(n) != "table" {
			n = n.FirstChild
		} else {
			n = after(n)
		}
	}
	return 0, false
}

func isPage(n *html.Node) bool { return dom.IsDocument(n) && !dom.IsStandalone(n) }

// after returns the first node that follows n and all inside it, or nil.
func after(n *html.Node) *html.Node {
	for n.NextSibling == nil && n.Parent != nil {
		n = n.Parent
	}
	return n.NextSibling
}

// CutAfter removes all that follows element, and reports whether there was anything.
func CutAfter(element *html.Node) (removed bool) {
	for n := element; n.Parent != nil; n = n.Parent {
		for n.NextSibling != nil {
			n.Parent.RemoveChild(n.NextSibling)
			removed = true
		}
	}
	return removed
}
