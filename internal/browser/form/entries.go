package form

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// An Entry is a name and a value that a browser submits.
type Entry struct {
	Name, Value string
	IsFile      bool // a file input, with no file chosen
}

// IsSubmitButton reports whether pressing n submits its form.
func IsSubmitButton(n *html.Node) bool { return Type(n) == "submit" || Type(n) == "image" }

// Entries returns what a form submits when submitter, which may be nil, is pressed.
// Unlike jQuery's serialize, it has the button, files, directions and the charset.
func (s *State) Entries(form, submitter *html.Node, charset string) []Entry {
	known := memo.Borrow()
	defer known.Release()
	var entries []Entry
	for _, n := range s.Controls(form) {
		kind, name := Type(n), dom.AttrValue(n, "name")
		isButton := IsSubmitButton(n) || kind == "button" || kind == "reset"
		add := func(name, value string) { entries = append(entries, Entry{name, value, kind == "file"}) }
		switch {
		case isButton && n != submitter, IsCheckable(n) && !s.Checked(n), Disabled(n, known, 0):
			continue
		case kind == "image":
			if name != "" {
				name += "."
			}
			add(name+"x", "0")
			add(name+"y", "0")
		case name == "":
			continue
		case kind == "hidden" && dom.EqualFold(name, "_charset_"):
			add(name, charset)
		case kind == "submit" && n.Data == "input" && !dom.HasAttr(n, "value"):
			add(name, "Submit")
		default:
			for _, value := range s.values(n) {
				add(name, value)
			}
		}
		if dirname, ok := dom.Attr(n, "dirname"); ok && hasTextDirection(n) {
			add(dirname, Direction(n, known, 1))
		}
	}
	return entries
}
