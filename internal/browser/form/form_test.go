package form

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// elements returns the elements that markup puts in the body of a page.
func elements(t *testing.T, markup string) []*html.Node {
	t.Helper()
	root, err := html.Parse(strings.NewReader("<!doctype html><body>" + markup))
	require.NoError(t, err)
	return slices.Collect(dom.Elements(dom.FirstElement(root).LastChild))
}

// idsWhere lists the ids of the elements that have one and pass a test.
func idsWhere(t *testing.T, markup string, test func(*html.Node) bool) string {
	t.Helper()
	var ids []string
	for _, n := range elements(t, markup) {
		if dom.HasAttr(n, "id") && test(n) {
			ids = append(ids, dom.AttrValue(n, "id"))
		}
	}
	return strings.Join(ids, " ")
}

func TestType(t *testing.T) {
	for markup, want := range map[string]string{
		"<input>":               "text",
		"<input type=CheckBox>": "checkbox",
		"<input type=datetime>": "text",
		"<button>":              "submit",
		"<button type=reset>":   "reset",
		"<button type=image>":   "submit",
		"<select type=text>":    "",
	} {
		assert.Equal(t, want, Type(elements(t, markup)[0]), markup)
	}
}

func TestDisabled(t *testing.T) {
	for markup, want := range map[string]string{
		"<input id=a disabled><input id=b><p id=c disabled>":                                 "a",
		"<fieldset id=a disabled><legend><input id=b></legend><legend><input id=c></legend>": "a c",
		"<fieldset disabled><fieldset id=a><legend><input id=b>":                             "a b",
		"<select><optgroup id=a disabled><option id=b></optgroup><option id=c></select>":     "a b",
	} {
		known := memo.Borrow()
		assert.Equal(t, want, idsWhere(t, markup, func(n *html.Node) bool { return Disabled(n, known, 0) }), markup)
		known.Release()
	}
}

func TestRightToLeft(t *testing.T) {
	for markup, want := range map[string]string{
		"<div dir=RTL><p id=a><b id=b dir=ltr></b><input id=c type=tel>":          "a",
		"<p id=a dir=auto>1 א a<p id=b dir=auto>a א<p id=c dir=auto><bdi>א</bdi>": "a",
		"<input id=a dir=auto value=א><input id=b dir=auto value=a>":              "a",
	} {
		known := memo.Borrow()
		assert.Equal(t, want, idsWhere(t, markup, func(n *html.Node) bool { return Direction(n, known, 0) == "rtl" }), markup)
		known.Release()
	}
}

func TestPseudoClasses(t *testing.T) {
	for _, c := range []struct{ pseudoClass, markup, want string }{
		{"checked", "<input id=a type=radio name=r checked><input id=b type=radio name=r checked>", "b"},
		{"checked", "<form><input id=a type=radio name=r checked></form><input id=b type=radio name=r checked>", "a b"},
		{"selected", "<select><option id=a disabled><option id=b><option id=c></select>", "b"},
		{"selected", "<select><option id=a selected><option id=b selected></select>", "b"},
		{"selected", "<select size=2><option id=a></select><select multiple><option id=b></select>", ""},
		{"selected", "<select><optgroup disabled><div><option id=a></div></optgroup><option id=b></select>", "b"},
		{"selected", "<select><optgroup><div><optgroup><option id=a></div></optgroup><datalist><option id=b></datalist><option id=c>", "c"},
		{"invalid", "<select id=a required><div><option></div></select><select id=b required><hr><option></select>", "a"},
		{"default", "<form><button id=a type=button></button><input id=b type=image><input id=c type=submit></form>", "b"},
		{"indeterminate", "<input id=a type=radio name=r><input id=b type=radio name=s><input type=radio name=s checked>", "a"},
		{"invalid", "<form id=a><fieldset id=b><input id=c required></fieldset><fieldset id=d></fieldset></form>", "a b c"},
		{"invalid", "<input id=a required disabled><input id=b required readonly><input id=c required type=hidden>", ""},
		{"invalid", "<input id=a type=email value=a@b><input id=b type=email value=a@><input id=c type=url value=/a>", "b c"},
		{"invalid", `<input id=a pattern=\d+ value=12><input id=b pattern=\d+ value=12a><input id=c pattern=( value=a>`, "b"},
		{"invalid", "<input id=a type=number min=0 step=0.1 value=0.3><input id=b type=number min=0 step=0.1 value=0.35>", "b"},
		{"invalid", "<input id=a type=week min=2020-W53 step=2 value=2021-W01><input id=b type=week min=2020-W53 step=2 value=2021-W02>", "a"},
		{"invalid", "<input id=a type=range max=0.25 value=2.5><input id=b type=range max=1 value=2.5>", "a"},
		{"out-of-range", "<input id=a type=date max=2020-01-01 value=12345-01-01><input id=b type=week min=2021-W53 value=2020-W01>", "a"},
		{"out-of-range", "<input id=a type=time min=22:00 max=06:00 value=23:00><input id=b type=time min=22:00 max=06:00 value=12:00>", "b"},
	} {
		var state State
		assert.Equal(t, c.want, idsWhere(t, c.markup, func(n *html.Node) bool { return state.Is(n, c.pseudoClass) }), c.markup)
	}
}

func TestAnOpenTemplateIsNoPartOfAForm(t *testing.T) {
	all := elements(t, "<template><p id=f></p></template><form id=f><fieldset><template><input required></template></fieldset></form><input form=f>")
	form, fieldset, input := all[1], all[2], all[4]
	dom.OpenTemplates(dom.Root(form))
	var state State
	assert.Same(t, form, state.Owner(input))
	assert.Empty(t, state.Controls(fieldset))
	assert.True(t, state.Is(fieldset, "valid"))
}

func TestValues(t *testing.T) {
	for markup, want := range map[string][]string{
		"<input value='a\nb'>":                                    {"ab"},
		"<input type=checkbox>":                                   {"on"},
		"<input type=file value=a>":                               {""},
		"<input type=email multiple value=' a@b , c@d'>":          {"a@b,c@d"},
		"<input type=color value=#ABC>":                           {"#aabbcc"},
		"<input type=number value=1,5>":                           {""},
		"<input type=range>":                                      {"50"},
		"<input type=range min=0 step=0.1 value=0.35>":            {"0.4"},
		"<input type=range step=any value=5e-5>":                  {"0.00005"},
		"<input type=range min=0 max=7 step=2 value=9>":           {"6"},
		"<input type=date value=2021-02-29>":                      {""},
		"<input type=week value=2020-W53>":                        {"2020-W53"},
		"<input type=week value=2021-W53>":                        {""},
		"<input type=datetime-local value='2020-01-02 03:04:00'>": {"2020-01-02T03:04"},
		"<textarea>\na\r\nb</textarea>":                           {"a\nb"},
		"<progress value=0.0000001>":                              {"1e-7"},
		"<select><option> a  b <option>c</select>":                {"a b"},
		"<select multiple><option selected>a<option selected disabled>b<option selected value=c>": {"a", "c"},
	} {
		assert.Equal(t, want, new(State).Values(elements(t, markup)[0]), markup)
	}
}
