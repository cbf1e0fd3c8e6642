package sizzle

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/browser/style"
	"github.com/go-domq/domq/internal/dom"
)

// cssStates holds the standard pseudo-classes that take no argument.
var cssStates = map[string]test{
	"root":     func(_ *query, n *html.Node) bool { return dom.IsDocument(n.Parent) },
	"empty":    isEmpty,
	"link":     isLink,
	"any-link": isLink,
	"target":   isTarget,

	"-webkit-any-link": isLink,

	"checked":    isChecked,
	"disabled":   isDisabled,
	"enabled":    func(q *query, n *html.Node) bool { return form.CanBeDisabled(n) && !isDisabled(q, n) },
	"required":   func(_ *query, n *html.Node) bool { return form.Required(n) },
	"optional":   func(_ *query, n *html.Node) bool { return form.IsControl(n) && !form.Required(n) },
	"read-write": isWritable,
	"read-only":  func(q *query, n *html.Node) bool { return dom.Tag(n) != "" && !isWritable(q, n) },

	"valid":             formState("valid"),
	"invalid":           formState("invalid"),
	"in-range":          formState("in-range"),
	"out-of-range":      formState("out-of-range"),
	"default":           formState("default"),
	"indeterminate":     isIndeterminate,
	"placeholder-shown": func(_ *query, n *html.Node) bool { return form.ShowsPlaceholder(n) },

	"open": func(_ *query, n *html.Node) bool {
		return dom.HasWord("details dialog", dom.Tag(n)) && dom.HasAttr(n, "open")
	},
	"defined": isDefined,
}

// idleNames are the pseudo-classes that match nothing while nobody uses the page and no
// script runs, and idleFunctions are those that may take an argument.
const (
	idleNames = "active focus focus-visible focus-within hover visited autofill -webkit-autofill user-valid user-invalid " +
		"modal popover-open fullscreen -webkit-full-screen picture-in-picture xr-overlay host current past future " +
		"target-current target-before target-after interest-source interest-target window-inactive active-view-transition"
	idleFunctions = "host host-context state active-view-transition-type"
)

func init() {
	for name := range dom.Words(idleNames) {
		cssStates[name] = never
	}
}

// jQueryStates holds jQuery's pseudo-classes that take no argument.
var jQueryStates = map[string]test{
	"parent":   func(q *query, n *html.Node) bool { return !isEmpty(q, n) },
	"header":   isHeader,
	"hidden":   isHidden,
	"visible":  func(q *query, n *html.Node) bool { return !isHidden(q, n) },
	"animated": never,

	"input":    isInput,
	"selected": isSelected,
	"text":     isTextInput,
	"button":   func(_ *query, n *html.Node) bool { return dom.Tag(n) == "button" || form.Type(n) == "button" },
	"checkbox": hasType("checkbox"),
	"file":     hasType("file"),
	"image":    hasType("image"),
	"password": hasType("password"),
	"radio":    hasType("radio"),
	"reset":    hasType("reset"),
	"submit":   hasType("submit"),
}

func never(*query, *html.Node) bool  { return false }
func always(*query, *html.Node) bool { return true }

func isEmpty(_ *query, n *html.Node) bool {
	for c := dom.FirstChild(n); c != nil; c = c.NextSibling {
		if c.Type == html.ElementNode || c.Type == html.TextNode && c.Data != "" {
			return false
		}
	}
	return true
}

func isLink(_ *query, n *html.Node) bool {
	if n.Namespace == dom.SVG {
		return n.Data == "a" && (dom.HasAttr(n, "href") || dom.HasAttr(n, "xlink:href"))
	}
	return (dom.Tag(n) == "a" || dom.Tag(n) == "area") && dom.HasAttr(n, "href")
}

// isTarget reports whether the URL's fragment names n: n is the first element with that id
// or, if there is none, the first a element with that name.
func isTarget(q *query, n *html.Node) bool {
	if !dom.HasAttr(n, "id") && !dom.HasAttr(n, "name") {
		return false
	}
	fragment := q.env.targetFor(n)
	hasID := func(n *html.Node) bool { return dom.AttrValue(n, "id") == fragment }
	hasName := func(n *html.Node) bool { return dom.Tag(n) == "a" && dom.AttrValue(n, "name") == fragment }
	if fragment == "" || !hasID(n) && !hasName(n) {
		return false
	}
	if root := dom.Root(n); dom.IsDocument(root) && q.memo.Add(slotTarget, root) {
		var target *html.Node
		for e := range dom.Elements(root) {
			if hasID(e) {
				target = e
				break
			}
			if target == nil && hasName(e) {
				target = e
			}
		}
		q.memo.Add(slotTarget, target)
	}
	return q.memo.Has(slotTarget, n)
}

func isChecked(q *query, n *html.Node) bool {
	return isSelected(q, n) || form.IsCheckable(n) && q.formState().Is(n, "checked")
}

func formState(pseudoClass string) test {
	return func(q *query, n *html.Node) bool {
		return (form.CanBeInvalid(n) || dom.Tag(n) == "option") && q.formState().Is(n, pseudoClass)
	}
}

func isIndeterminate(q *query, n *html.Node) bool {
	if dom.Tag(n) == "progress" {
		return !dom.HasAttr(n, "value")
	}
	return form.IsCheckable(n) && q.formState().Is(n, "indeterminate")
}

// isDefined is false for custom elements, since no script defines them.
func isDefined(_ *query, n *html.Node) bool {
	const reserved = "annotation-xml color-profile font-face font-face-src font-face-uri font-face-format font-face-name missing-glyph"
	isCustom := strings.Contains(n.Data, "-") && !dom.HasWord(reserved, n.Data)
	return dom.Tag(n) == "" || !isCustom && !dom.HasAttr(n, "is")
}

func isSelected(q *query, n *html.Node) bool {
	return dom.Tag(n) == "option" && q.formState().Is(n, "selected")
}

func isDisabled(q *query, n *html.Node) bool { return form.Disabled(n, &q.memo, slotDisabled) }
func isHidden(q *query, n *html.Node) bool   { return style.Hidden(n, &q.memo, slotHidden) }

func isWritable(q *query, n *html.Node) bool {
	if tag := dom.Tag(n); tag == "input" || tag == "textarea" {
		return form.TakesText(n) && !dom.HasAttr(n, "readonly") && !isDisabled(q, n)
	}
	return dom.Tag(n) != "" && dom.Inherited(&q.memo, slotEditable, n, func(n *html.Node) (editable, declared bool) {
		value, ok := dom.Attr(n, "contenteditable")
		value = dom.Lower(value)
		editable = ok && (value == "" || value == "true" || value == "plaintext-only")
		return editable, editable || value == "false"
	})
}

// isHeader and isInput go by the name alone, in any namespace, as jQuery does.
func isHeader(_ *query, n *html.Node) bool {
	return len(n.Data) == 2 && n.Data[0]|0x20 == 'h' && '0' <= n.Data[1] && n.Data[1] <= '9'
}

func isInput(_ *query, n *html.Node) bool {
	return n.Data == "input" || n.Data == "select" || n.Data == "textarea" || n.Data == "button"
}

// isTextInput is :text. As in jQuery it does not match type=foo, which browsers show as text.
func isTextInput(_ *query, n *html.Node) bool {
	if dom.Tag(n) != "input" {
		return false
	}
	declared, ok := dom.Attr(n, "type")
	return !ok || dom.EqualFold(declared, "text")
}

func hasType(wanted string) test {
	return func(_ *query, n *html.Node) bool { return form.Type(n) == wanted }
}
