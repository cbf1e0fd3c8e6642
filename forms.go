package domq

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/memo"
)

// Val returns the value of the first node, by the browser's rules: a select has
// that of its selected or default option, an option without a value attribute its
// text, and such a checkbox "on". Of several values it returns the first.
func (s *Selection) Val() string {
	if values := s.Vals(); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Vals returns all values of the first node. A select has one for each selected
// option that is not disabled; any other node has one.
func (s *Selection) Vals() []string {
	if !s.Exists() {
		return nil
	}
	return s.handle.Forms().Values(s.first())
}

// SetVal checks the checkboxes and radio buttons, and selects the options, whose
// value is among values, and clears the others. Other controls take the first
// value. The change is written to the markup. A select that has none of the values
// is left with no option selected, which domq remembers but markup cannot say.
func (s *Selection) SetVal(values ...string) *Selection {
	if err := s.checkText(values...); err != nil {
		return s.fail(fmt.Errorf("domq: SetVal: %w", err))
	}
	s.editControls(func(state *form.State) { state.SetValues(s.nodes, values) })
	if !slices.ContainsFunc(s.list(), form.HoldsValueAsText) {
		return s.same()
	}
	text := ""
	if len(values) > 0 {
		text = values[0]
	}
	return s.editEach("SetVal", s, func(e *edit.Edit, n *html.Node) {
		if form.HoldsValueAsText(n) {
			e.SetText(n, text)
		}
	})
}

// Prop returns a boolean property of the first node, such as "checked",
// "selected", "disabled" or "readOnly". Unlike the attribute, it knows that only
// one button of a radio group is checked and that a select has a default option.
func (s *Selection) Prop(name string) bool {
	return s.Exists() && s.handle.Forms().Property(s.first(), dom.Lower(name))
}

// SetProp sets a boolean property on the elements that have it, by writing its
// attribute. Checking a radio button or selecting an option clears its rivals. It
// fails if name is not a boolean property.
func (s *Selection) SetProp(name string, on bool) *Selection {
	if !form.IsProperty(dom.Lower(name)) {
		return s.fail(fmt.Errorf("domq: SetProp: %q is not a boolean property; use SetAttr", name))
	}
	return s.editControls(func(state *form.State) { state.SetProperty(s.nodes, dom.Lower(name), on) })
}

// Controls selects the inputs, selects, textareas and buttons that the selected forms own,
// in document order. Unlike Find, it has those that stand outside their form: after
// misnested tags such as <table><form><tr>, or with a form attribute.
func (s *Selection) Controls(filter ...string) *Selection {
	var found []*html.Node
	if s.Exists() {
		state := s.handle.Forms()
		for _, n := range s.nodes {
			if dom.Tag(n) == "form" {
				found = append(found, state.Controls(n)...)
			}
		}
	}
	return s.walked(found, forwards, filter).madeBy("Controls", "", filter...)
}

// Form selects the forms that own the selected controls, in document order. Unlike
// Closest, it finds a form that is not around its control.
func (s *Selection) Form() *Selection {
	var found []*html.Node
	if s.Exists() {
		found = s.step(s.handle.Forms().Owner)
	}
	return s.walked(found, forwards, nil).madeBy("Form", "")
}

// A Field is a name and a value that a form would submit.
type Field struct{ Name, Value string }

var toCRLF = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n")

// SerializeArray returns the fields of the selected forms, fieldsets and controls.
// It leaves out buttons, files, and controls that are disabled, unchecked or
// without a name. Lines in values end in CRLF.
func (s *Selection) SerializeArray() []Field {
	if !s.Exists() {
		return nil
	}
	state, known := s.handle.Forms(), memo.Borrow()
	defer known.Release()
	var fields []Field
	for _, n := range s.nodes {
		controls := []*html.Node{n}
		if tag := dom.Tag(n); tag == "form" || tag == "fieldset" {
			controls = state.Controls(n)
		}
		for _, control := range controls {
			if !isSubmitted(control, state) || form.Disabled(control, known, 0) {
				continue
			}
			for _, value := range state.Values(control) {
				fields = append(fields, Field{dom.AttrValue(control, "name"), toCRLF.Replace(value)})
			}
		}
	}
	return fields
}

func isSubmitted(n *html.Node, state *form.State) bool {
	return form.IsControl(n) && dom.AttrValue(n, "name") != "" &&
		!dom.HasWord("submit button image reset file", form.Type(n)) && (!form.IsCheckable(n) || state.Checked(n))
}

// asInScript turns url.QueryEscape's output into that of encodeURIComponent.
var asInScript = strings.NewReplacer("+", "%20", "%21", "!", "%27", "'", "%28", "(", "%29", ")", "%2A", "*")

// Serialize returns [Selection.SerializeArray]'s fields as a query string.
func (s *Selection) Serialize() string {
	var pairs []string
	for _, field := range s.SerializeArray() {
		pairs = append(pairs, url.QueryEscape(field.Name)+"="+url.QueryEscape(field.Value))
	}
	return asInScript.Replace(strings.Join(pairs, "&"))
}
