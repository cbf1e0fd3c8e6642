package form

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// SelectOf returns the select that lists an option, or nil.
func SelectOf(option *html.Node) *html.Node {
	above := holder(option)
	if dom.Tag(above) == "optgroup" {
		above = holder(above)
	}
	if dom.Tag(above) != "select" {
		return nil
	}
	return above
}

// holder returns the nearest ancestor of n that has a say in where an option is listed, or nil.
// A browser looks through any other element, such as a div.
func holder(n *html.Node) *html.Node {
	for n = dom.ParentElement(n); n != nil && !isHolder(n); {
		n = dom.ParentElement(n)
	}
	return n
}

func isHolder(n *html.Node) bool {
	switch dom.Tag(n) {
	case "select", "optgroup", "option", "hr", "datalist", "template":
		return true
	}
	return false
}

// lines returns the options, optgroups and rules that a select or an optgroup lists, in order.
func lines(list *html.Node) (found []*html.Node) {
	for w := dom.Walk(list); w.Next(); {
		n := w.Node
		if w.Leaving || n == list || !isHolder(n) {
			continue
		}
		w.Skip()
		if n.Data == "option" || n.Data == "hr" {
			found = append(found, n)
		} else if n.Data == "optgroup" && list.Data == "select" {
			found = append(append(found, n), lines(n)...)
		}
	}
	return found
}

func options(list *html.Node) []*html.Node {
	return slices.DeleteFunc(lines(list), func(n *html.Node) bool { return n.Data != "option" })
}

// IsDropDown reports whether a select shows one option at a time.
func IsDropDown(list *html.Node) bool {
	size, _ := dom.LeadingInt(dom.AttrValue(list, "size"))
	return size <= 1 && !dom.HasAttr(list, "multiple")
}

// optionDisabled is the browser's rule, which decides what a select shows and submits.
func optionDisabled(option *html.Node) bool {
	return dom.HasAttr(option, "disabled") || isDisabledGroup(holder(option))
}

// optionDisabledInJQuery is the rule of val and :disabled, which look no higher than the parent.
func optionDisabledInJQuery(option *html.Node) bool {
	return dom.HasAttr(option, "disabled") || isDisabledGroup(option.Parent)
}

func isDisabledGroup(n *html.Node) bool {
	return dom.Tag(n) == "optgroup" && dom.HasAttr(n, "disabled")
}

// Selected is the selected property of an option.
func (s *State) Selected(option *html.Node) bool {
	list := SelectOf(option)
	if list == nil || dom.HasAttr(list, "multiple") {
		return dom.HasAttr(option, "selected")
	}
	return s.choice(list) == option
}

// choice returns the selected option of a single-choice select: the last one
// marked or else, in a drop-down, the first that is enabled.
func (s *State) choice(list *html.Node) *html.Node {
	s.mu.Lock()
	defer s.mu.Unlock()
	chosen, known := s.chosen[list]
	if known {
		return chosen
	}
	all := options(list)
	hasDefault := IsDropDown(list) && !isBlank(list, all)
	for _, option := range all {
		isDefault := chosen == nil && hasDefault && !optionDisabled(option)
		if isDefault || dom.HasAttr(option, "selected") {
			chosen = option
		}
	}
	if s.chosen == nil {
		s.chosen = map[*html.Node]*html.Node{}
	}
	s.chosen[list] = chosen
	return chosen
}

// setSelected selects or deselects each of targets in turn.
func setSelected(targets []*html.Node, on bool) {
	var before State
	cleared := map[*html.Node]bool{}
	for _, option := range slices.Backward(targets) {
		list := SelectOf(option)
		if cleared[list] {
			continue // a later target has had the last word
		}
		if list != nil && !dom.HasAttr(list, "multiple") && (on || before.Selected(option)) {
			cleared[list] = true
			setBlank(list, false)
			for _, other := range options(list) {
				dom.SetFlag(other, "selected", on && other == option)
			}
		}
		dom.SetFlag(option, "selected", on)
	}
}

// selectedValues leaves out disabled options.
func (s *State) selectedValues(list *html.Node, valueOf func(option *html.Node) string, disabled func(option *html.Node) bool) []string {
	var values []string
	for _, option := range options(list) {
		if s.Selected(option) && !disabled(option) {
			values = append(values, valueOf(option))
		}
	}
	return values
}

func selectValues(list *html.Node, values []string) (found bool) {
	multiple := dom.HasAttr(list, "multiple")
	if !multiple {
		values = values[:min(len(values), 1)]
	}
	for _, option := range slices.Backward(options(list)) {
		wanted := slices.Contains(values, optionValueInJQuery(option))
		dom.SetFlag(option, "selected", wanted)
		found = found || wanted
		if wanted && !multiple {
			values = nil
		}
	}
	return found
}

// optionValueInJQuery is what val gives, which has the text of scripts too.
func optionValueInJQuery(option *html.Node) string {
	if value, ok := dom.Attr(option, "value"); ok {
		return value
	}
	return dom.Collapse(dom.Text(option))
}

// optionValue is the value that a browser submits.
func optionValue(option *html.Node) string {
	if value, ok := dom.Attr(option, "value"); ok {
		return value
	}
	var text strings.Builder
	for w := dom.Walk(option); w.Next(); {
		switch n := w.Node; {
		case n.Type == html.TextNode:
			text.WriteString(n.Data)
			w.Skip()
		case n.Data == "script" && n.Namespace != dom.MathML, dom.IsTemplate(n):
			w.Skip()
		}
	}
	return dom.Collapse(text.String())
}
