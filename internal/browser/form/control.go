// Package form gives form controls the state that a browser would give them
// on loading the markup, and writes changes of state back as markup.
package form

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// Type returns the type property of an input or a button, and otherwise "".
func Type(n *html.Node) string {
	switch dom.Tag(n) {
	case "input":
		switch declared := dom.Lower(dom.AttrValue(n, "type")); declared {
		case "button", "checkbox", "color", "date", "datetime-local", "email", "file", "hidden", "image", "month",
			"number", "password", "radio", "range", "reset", "search", "submit", "tel", "time", "url", "week":
			return declared
		}
		return "text"
	case "button":
		if declared := dom.Lower(dom.AttrValue(n, "type")); declared == "button" || declared == "reset" {
			return declared
		}
		return "submit"
	}
	return ""
}

// IsControl reports whether n is an input, select, textarea or button.
func IsControl(n *html.Node) bool {
	tag := dom.Tag(n)
	return tag == "input" || tag == "select" || tag == "textarea" || tag == "button"
}

// IsCheckable reports whether n is a checkbox or a radio button.
func IsCheckable(n *html.Node) bool {
	kind := Type(n)
	return kind == "checkbox" || kind == "radio"
}

// TakesText reports whether the user types into n.
func TakesText(n *html.Node) bool {
	switch Type(n) {
	case "text", "search", "url", "tel", "email", "password", "number", "date", "month", "week", "time", "datetime-local":
		return true
	}
	return dom.Tag(n) == "textarea"
}

// Required reports whether n has the required attribute and heeds it.
func Required(n *html.Node) bool {
	return dom.HasAttr(n, "required") && (TakesText(n) || IsCheckable(n) || Type(n) == "file" || dom.Tag(n) == "select")
}

// CanBeDisabled reports whether n is either enabled or disabled.
func CanBeDisabled(n *html.Node) bool {
	tag := dom.Tag(n)
	return IsControl(n) || tag == "fieldset" || tag == "optgroup" || tag == "option"
}

// Disabled reports whether n is disabled by its own attribute, its optgroup or
// a fieldset. What it learns of n's ancestors it keeps in a slot of known.
func Disabled(n *html.Node, known *memo.Table, slot memo.Slot) bool {
	switch tag := dom.Tag(n); {
	case !CanBeDisabled(n):
		return false
	case tag == "option":
		return optionDisabledInJQuery(n)
	case dom.HasAttr(n, "disabled"):
		return true
	case tag == "optgroup":
		return false
	}
	return dom.Inherited(known, slot, n, func(n *html.Node) (bool, bool) {
		disabled := dom.Tag(n.Parent) == "fieldset" && dom.HasAttr(n.Parent, "disabled") &&
			(dom.Tag(n) != "legend" || !dom.FirstOfItsTag(n))
		return disabled, disabled
	})
}

// ShowsPlaceholder reports whether n is an empty text field with a placeholder.
func ShowsPlaceholder(n *html.Node) bool {
	takesOne := dom.Tag(n) == "textarea" || dom.HasWord("text search url tel email password number", Type(n))
	return takesOne && dom.HasAttr(n, "placeholder") && new(State).values(n)[0] == ""
}
