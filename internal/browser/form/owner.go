package form

import (
	"cmp"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

type control struct{ node, form *html.Node }

// findOwners pairs each control below root with its form, or with nil.
func findOwners(root *html.Node) []control {
	type scope struct{ form, end *html.Node }
	var controls []control
	scopes := []scope{{}}
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case w.Leaving:
			for scopes[len(scopes)-1].end == n {
				scopes = scopes[:len(scopes)-1]
			}
		case dom.IsTemplate(n) && n != root:
			w.Skip()
		case dom.Tag(n) == "form":
			scopes = append(scopes, scope{n, reach(n)})
		case IsControl(n):
			controls = append(controls, control{n, cmp.Or(parsedOwner(n), scopes[len(scopes)-1].form)})
		case dom.Tag(n) == "noscript" && parsedOwner(n) != nil:
			scopes = append(scopes, scope{parsedOwner(n), n})
		}
	}
	if dom.IsDocument(root) {
		followFormAttributes(root, controls)
	}
	return controls
}

// reach returns the element at whose end a form stops taking controls. The parser
// leaves <table><form><tr>… an empty form, which still owns the controls after it. A
// tree from another loader does not show where its end tag was, so there it is
// guessed to take the rest of its table.
func reach(form *html.Node) *html.Node {
	if form.FirstChild != nil || parserNotes.Get(form).isExact {
		return form
	}
	return cmp.Or(TableAround(form), form)
}

// TableAround returns the table in which n is a form outside any cell, or else nil. Which
// controls such a form owns may depend on whether it is empty.
func TableAround(n *html.Node) *html.Node {
	if dom.Tag(n) != "form" {
		return nil
	}
	for n = n.Parent; ; n = n.Parent {
		switch dom.Tag(n) {
		case "table":
			return n
		case "thead", "tbody", "tfoot", "tr":
		default:
			return nil
		}
	}
}

func followFormAttributes(document *html.Node, controls []control) {
	var byID map[string]*html.Node
	for i, c := range controls {
		id, ok := dom.Attr(c.node, "form")
		if !ok {
			continue
		}
		if byID == nil {
			byID = firstElementByID(document)
		}
		controls[i].form = nil
		if dom.Tag(byID[id]) == "form" {
			controls[i].form = byID[id]
		}
	}
}

func firstElementByID(root *html.Node) map[string]*html.Node {
	byID := map[string]*html.Node{}
	for n := range dom.LiveElements(root) {
		if id := dom.AttrValue(n, "id"); id != "" && byID[id] == nil {
			byID[id] = n
		}
	}
	return byID
}
