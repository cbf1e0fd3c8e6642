package form

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Values is jQuery's val as a list. Only a select can have other than one.
func (s *State) Values(n *html.Node) []string {
	switch dom.Tag(n) {
	case "select":
		return s.selectedValues(n, optionValueInJQuery, optionDisabledInJQuery)
	case "option":
		return []string{optionValueInJQuery(n)}
	}
	values := s.values(n)
	values[0] = strings.ReplaceAll(values[0], "\r", "")
	return values
}

// values is Values as the browser has them, with any carriage returns.
func (s *State) values(n *html.Node) []string {
	var value string
	switch dom.Tag(n) {
	case "select":
		return s.selectedValues(n, optionValue, optionDisabled)
	case "input":
		value = inputValue(n)
	case "textarea":
		value = dom.WithNewlines(dom.OwnText(n))
	case "output":
		value = dom.Text(n)
	case "button", "data", "param":
		value = dom.AttrValue(n, "value")
	case "li":
		ordinal, _ := dom.LeadingInt(dom.AttrValue(n, "value"))
		value = strconv.Itoa(ordinal)
	case "progress", "meter":
		value = dom.ScriptNumber(max(min(numberAttr(n, "value", 0), numberAttr(n, "max", 1)), numberAttr(n, "min", 0)))
	}
	return []string{value}
}

// SetValues checks the checkboxes and radio buttons, and selects the options,
// whose value is among values. Other controls take the first value, except
// for those whose value is their text: see HoldsValueAsText.
func (s *State) SetValues(nodes []*html.Node, values []string) {
	first := ""
	if len(values) > 0 {
		first = values[0]
	}
	for _, n := range nodes {
		switch dom.Tag(n) {
		case "select":
			setBlank(n, !selectValues(n, values))
		case "input", "option", "button", "data", "param", "li", "progress", "meter":
			if IsCheckable(n) {
				s.SetChecked(n, slices.Contains(values, inputValue(n)))
			} else {
				dom.SetAttr(n, "value", first)
			}
		}
	}
}

// HoldsValueAsText reports whether n's value is set by replacing its children.
func HoldsValueAsText(n *html.Node) bool { return dom.Tag(n) == "textarea" || dom.Tag(n) == "output" }
