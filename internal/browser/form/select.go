package form

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// SelectOf returns the select that lists an option or optgroup, or nil.
func SelectOf(option *html.Node) *html.Node {
	for n := dom.ParentElement(option); n != nil && !hidesOptions(n); n = dom.ParentElement(n) {
		if dom.Tag(n) == "select" {
			return n
		}
	}
	return nil
}

func hidesOptions(n *html.Node) bool {
	return dom.Tag(n) == "datalist" || dom.Tag(n) == "option" || dom.IsTemplate(n)
}

func options(list *html.Node) []*html.Node {
	var found []*html.Node
	for w := dom.Walk(list); w.Next(); {
		if n := w.Node; !w.Leaving && n != list && (hidesOptions(n) || dom.Tag(n) == "select") {
			if w.Skip(); dom.Tag(n) == "option" {
				found = append(found, n)
			}
		}
	}
	return found
}

// IsDropDown reports whether a select shows one option at a time.
func IsDropDown(list *html.Node) bool {
	size, _ := dom.LeadingInt(dom.AttrValue(list, "size"))
	return size <= 1 && !dom.HasAttr(list, "multiple")
}

func optionDisabled(option *html.Node) bool {
	return dom.HasAttr(option, "disabled") || dom.Tag(option.Parent) == "optgroup" && dom.HasAttr(option.Parent, "disabled")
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

// selectedValues leaves out disabled options, as jQuery does.
func (s *State) selectedValues(list *html.Node, valueOf func(option *html.Node) string) []string {
	var values []string
	for _, option := range options(list) {
		if s.Selected(option) && !optionDisabled(option) {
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
