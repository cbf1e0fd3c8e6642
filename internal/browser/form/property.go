package form

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// properties maps each boolean DOM property that reflects an attribute of the
// same name to the tags that have it; "" stands for all.
var properties = map[string]string{
	"allowfullscreen": "iframe",
	"async":           "script",
	"autofocus":       "",
	"autoplay":        "audio video",
	"checked":         "input",
	"controls":        "audio video",
	"default":         "track",
	"defer":           "script",
	"disabled":        "button fieldset input link optgroup option select textarea",
	"formnovalidate":  "button input",
	"hidden":          "",
	"inert":           "",
	"ismap":           "img",
	"loop":            "audio video",
	"multiple":        "input select",
	"muted":           "audio video",
	"nomodule":        "script",
	"novalidate":      "form",
	"open":            "details dialog",
	"playsinline":     "video",
	"readonly":        "input textarea",
	"required":        "input select textarea",
	"reversed":        "ol",
	"selected":        "option",
}

// IsProperty reports whether name, in lower case, is a boolean property.
func IsProperty(name string) bool {
	_, ok := properties[name]
	return ok
}

func hasProperty(n *html.Node, name string) bool {
	tags, ok := properties[name]
	return ok && dom.Tag(n) != "" && (tags == "" || dom.HasWord(tags, n.Data))
}

// Property reads a boolean property, named in lower case.
func (s *State) Property(n *html.Node, name string) bool {
	switch {
	case name == "defaultchecked" || name == "defaultselected":
		name = name[len("default"):]
		return hasProperty(n, name) && dom.HasAttr(n, name)
	case !hasProperty(n, name):
		return false
	case name == "checked":
		return s.Checked(n)
	case name == "selected":
		return s.Selected(n)
	}
	return dom.HasAttr(n, name)
}

// SetProperty writes a boolean property on those nodes that have it.
func (s *State) SetProperty(nodes []*html.Node, name string, on bool) {
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(n *html.Node) bool { return !hasProperty(n, name) })
	if name == "selected" {
		setSelected(nodes, on)
		return
	}
	for _, n := range nodes {
		if name == "checked" {
			s.SetChecked(n, on)
		} else {
			dom.SetFlag(n, name, on)
		}
	}
}
