package form

import (
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A State answers the questions about a control that depend on other controls.
// It works each answer out once. The zero State is ready, and any number of
// goroutines may read through it.
//
// After any edit of the tree, call ForgetValues. Owners and radio groups stay good until an edit
// changes an element's Role, or moves one for which Matters is true, or, if UsesIDs is true,
// one with an id. The State's own methods keep them good.
type State struct {
	mu       sync.Mutex
	scanned  map[*html.Node]bool         // by root
	controls map[*html.Node][]*html.Node // by form
	members  map[*html.Node]membership   // by control
	chosen   map[*html.Node]*html.Node   // the option, by single-choice select

	judging  sync.Mutex // taken before mu
	judged   map[*html.Node]validity
	required map[*radioGroup]bool // the groups in which some button has that attribute

	usesIDs atomic.Bool
}

// ForgetValues drops what any edit may change: the option that a select shows, and validity.
func (s *State) ForgetValues() {
	s.judging.Lock()
	defer s.judging.Unlock()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.chosen, s.judged, s.required = nil, nil, nil
}

// UsesIDs reports whether some control names its form by id.
func (s *State) UsesIDs() bool { return s.usesIDs.Load() }

// A Role is all that owners and radio groups depend on in an element's attributes, but for its id.
type Role struct {
	form, group        string
	hasForm            bool
	isChecked, submits bool
}

// RoleOf returns the role of an element.
func RoleOf(n *html.Node) (role Role) {
	if IsControl(n) {
		role.form, role.hasForm = dom.Attr(n, "form")
		role.submits = IsSubmitButton(n)
		if isGroupedRadio(n) {
			role.group, role.isChecked = dom.AttrValue(n, "name"), dom.HasAttr(n, "checked")
		}
	}
	return role
}

// Matters reports whether moving or renaming n can change an owner or a radio group.
func Matters(n *html.Node) bool { return IsControl(n) || dom.Tag(n) == "form" }

// A membership is what a control is a part of.
type membership struct {
	owner     *html.Node  // the form, or nil
	group     *radioGroup // nil unless it is a radio button with a name
	isDefault bool        // it is the first submit button of its form
}

// A radioGroup lists its buttons that have the checked attribute. Only the last
// is checked.
type radioGroup struct{ marked []*html.Node }

// Is reports whether a control, a form or a fieldset has the pseudo-class of this name.
func (s *State) Is(control *html.Node, pseudoClass string) bool {
	switch pseudoClass {
	case "checked":
		return s.Checked(control)
	case "selected":
		return s.Selected(control)
	case "default":
		return s.isDefault(control)
	case "indeterminate":
		group := s.group(control)
		return Type(control) == "radio" && !dom.HasAttr(control, "checked") && (group == nil || len(group.marked) == 0)
	}
	wanted := validities[pseudoClass]
	return wanted != 0 && CanBeInvalid(control) && s.validityOf(control)&wanted != 0
}

var validities = map[string]validity{"valid": valid, "invalid": invalid, "in-range": inRange, "out-of-range": outOfRange}

// CanBeInvalid reports whether n is a control, or something that holds controls.
func CanBeInvalid(n *html.Node) bool {
	return IsControl(n) || dom.Tag(n) == "form" || dom.Tag(n) == "fieldset"
}

func (s *State) isDefault(n *html.Node) bool {
	switch {
	case IsCheckable(n):
		return dom.HasAttr(n, "checked")
	case dom.Tag(n) == "option":
		return dom.HasAttr(n, "selected")
	}
	return IsSubmitButton(n) && s.membershipOf(n).isDefault
}

// Checked is the checked property of an input.
func (s *State) Checked(input *html.Node) bool {
	if !dom.HasAttr(input, "checked") {
		return false
	}
	group := s.group(input)
	return group == nil || group.marked[len(group.marked)-1] == input
}

// SetChecked checks or unchecks an input, unchecking the rest of a radio group.
func (s *State) SetChecked(input *html.Node, on bool) {
	if group := s.group(input); group != nil && (on || s.Checked(input)) {
		for _, other := range group.marked {
			dom.SetFlag(other, "checked", on && other == input)
		}
		if group.marked = nil; on {
			group.marked = []*html.Node{input}
		}
	}
	dom.SetFlag(input, "checked", on)
}

func (s *State) group(input *html.Node) *radioGroup {
	if !isGroupedRadio(input) {
		return nil
	}
	return s.membershipOf(input).group
}

func isGroupedRadio(n *html.Node) bool { return Type(n) == "radio" && dom.AttrValue(n, "name") != "" }

// Controls returns the controls that a form owns or a fieldset holds.
func (s *State) Controls(n *html.Node) []*html.Node {
	if dom.Tag(n) == "fieldset" {
		return slices.DeleteFunc(slices.Collect(dom.LiveElements(n)), func(n *html.Node) bool { return !IsControl(n) })
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.scan(dom.Root(n))
	return s.controls[n]
}

// Owner returns the form that owns a control, or nil.
func (s *State) Owner(control *html.Node) *html.Node {
	if !IsControl(control) {
		return nil
	}
	return s.membershipOf(control).owner
}

func (s *State) membershipOf(control *html.Node) membership {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, known := s.members[control]; !known {
		s.scan(dom.Root(control))
	}
	return s.members[control]
}

// scan finds the form and the radio group of every control below root.
func (s *State) scan(root *html.Node) {
	if s.scanned[root] {
		return
	}
	if s.scanned == nil {
		s.scanned = map[*html.Node]bool{}
		s.controls = map[*html.Node][]*html.Node{}
		s.members = map[*html.Node]membership{}
	}
	s.scanned[root] = true

	type groupKey struct {
		form *html.Node
		name string
	}
	groups := map[groupKey]*radioGroup{}
	hasDefault := map[*html.Node]bool{nil: true}
	for _, c := range findOwners(root) {
		member := membership{owner: c.form, isDefault: IsSubmitButton(c.node) && !hasDefault[c.form]}
		if member.isDefault {
			hasDefault[c.form] = true
		}
		if isGroupedRadio(c.node) {
			key := groupKey{c.form, dom.AttrValue(c.node, "name")}
			if groups[key] == nil {
				groups[key] = new(radioGroup)
			}
			member.group = groups[key]
			if dom.HasAttr(c.node, "checked") {
				member.group.marked = append(member.group.marked, c.node)
			}
		}
		if dom.HasAttr(c.node, "form") {
			s.usesIDs.Store(true)
		}
		s.members[c.node] = member
		s.controls[c.form] = append(s.controls[c.form], c.node)
	}
}
