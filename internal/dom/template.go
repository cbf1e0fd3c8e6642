package dom

import (
	"iter"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/weakmap"
)

// A template is closed unless it has been opened, which WithTemplates asks for. Searches and climbs
// stop at a closed template, and pass through an open one. What a browser does with a page, such as
// choosing its base or sending a form, leaves out the content of both.
var openTemplates weakmap.Map[bool]

// IsTemplate reports whether n is an HTML template, open or closed.
func IsTemplate(n *html.Node) bool { return n.Data == "template" && n.Namespace == "" }

// IsClosed reports whether n is a template that searches and climbs do not cross.
func IsClosed(n *html.Node) bool { return IsTemplate(n) && !call(isOpen, n) }

func isOpen(template *html.Node) bool { return openTemplates.Get(template) }

// call keeps IsClosed small in the compiler's eyes, which charges a third as much for calling a
// parameter. Otherwise the steps of a walk are not inlined, and a climb takes twice as long.
func call(test func(*html.Node) bool, n *html.Node) bool { return test(n) }

// Open makes the content of a template its ordinary children, for good. Its clones will be open too.
func Open(template *html.Node) { openTemplates.Set(template, true) }

// OpenTemplates opens each template in root's subtree.
func OpenTemplates(root *html.Node) {
	for template := range ClosedTemplates(root) {
		Open(template)
	}
}

// ClosedTemplates yields the closed templates in root's subtree, those inside others too.
func ClosedTemplates(root *html.Node) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		for w := Walk(root); w.Next(); {
			if !w.Leaving && IsElement(w.Node) && IsClosed(w.Node) && !yield(w.Node) {
				return
			}
		}
	}
}

// IsShownTemplate reports whether a browser shows n's content with no script: n is a declarative
// shadow root, or a patch, <template for>. It goes by n's attributes. A browser also asks
// whether the parent may have a shadow root, and whether the patch has a place to go.
func IsShownTemplate(n *html.Node) bool {
	if !IsTemplate(n) {
		return false
	}
	mode := Lower(AttrValue(n, "shadowrootmode"))
	return mode == "open" || mode == "closed" || HasAttr(n, "for")
}

// HasShownTemplate reports whether a search below root would meet such a template.
func HasShownTemplate(root *html.Node) bool {
	for n := range Elements(root) {
		if IsShownTemplate(n) {
			return true
		}
	}
	return false
}

// LiveElements is Elements without the content of open templates, for what a browser acts on.
func LiveElements(root *html.Node) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		for w := Walk(root); w.Next(); {
			if w.Leaving || w.Node == root || !IsElement(w.Node) {
				continue
			}
			if !yield(w.Node) {
				return
			}
			if IsTemplate(w.Node) {
				w.Skip()
			}
		}
	}
}
