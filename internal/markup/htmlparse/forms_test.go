package htmlparse

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
)

func TestFormsOwnControlsUpToTheirEndTag(t *testing.T) {
	// Each want has the id of each input's form, or a dash.
	for source, want := range map[string]string{
		"<input><div><form id=a></div><input></form><input>":             "-a-",
		"<div><form id=a></div><form id=ignored><input></form><input>":   "a-",
		"<table><form id=a><input><td><input></form><input></table>":     "aa-",
		"<form id=a><div></form><input><form id=b></div><input>":         "ab",
		"<div><form id=a></div><template></form></template><input>":      "a",
		"<div><form id=a></div><script></form></script><input>":          "a",
		"<i><svg></i><div><form id=a></div><textarea><input></textarea>": "",
	} {
		root, _ := parse(t, source)
		var state form.State
		got := ""
		for n := range dom.Elements(root) {
			switch owner := state.Owner(n); {
			case n.Data != "input":
			case owner == nil:
				got += "-"
			default:
				got += dom.AttrValue(owner, "id")
			}
		}
		assert.Equal(t, want, got, source)
		requireSameAsPlainParse(t, source)
	}
}
