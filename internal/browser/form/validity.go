package form

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/idna"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A validity is what a browser says of an element before anyone has typed. The limits
// on length apply only to typed text.
type validity uint8

const (
	valid validity = 1 << iota
	invalid
	inRange
	outOfRange
)

// validityOf judges the whole of n's tree at the first question.
func (s *State) validityOf(n *html.Node) validity {
	s.judging.Lock()
	defer s.judging.Unlock()
	if _, known := s.judged[n]; !known {
		s.judge(dom.Root(n))
	}
	return s.judged[n]
}

const (
	slotDisabled memo.Slot = iota
	slotListed
	slotSpoiled
)

func (s *State) judge(root *html.Node) {
	if s.judged == nil {
		s.judged, s.required = map[*html.Node]validity{}, map[*radioGroup]bool{}
	}
	known := memo.Borrow()
	defer known.Release()
	for _, n := range slices.AppendSeq([]*html.Node{root}, dom.LiveElements(root)) {
		if tag := dom.Tag(n); tag == "form" || tag == "fieldset" {
			s.judged[n] = valid
		} else if dom.HasAttr(n, "required") {
			s.required[s.group(n)] = true
		}
	}
	patterns := patterns{}
	for _, c := range findOwners(root) {
		if !willValidate(c.node, known) {
			s.judged[c.node] = 0
			continue
		}
		s.judged[c.node] = s.check(c.node, patterns)
		if s.judged[c.node]&invalid == 0 {
			continue
		}
		if c.form != nil {
			s.judged[c.form] = invalid
		}
		for n := dom.ParentElement(c.node); n != nil && known.Add(slotSpoiled, n); n = dom.ParentElement(n) {
			if dom.Tag(n) == "fieldset" {
				s.judged[n] = invalid
			}
		}
	}
}

func willValidate(n *html.Node, known *memo.Table) bool {
	readOnly := dom.HasAttr(n, "readonly") && (n.Data == "input" || n.Data == "textarea")
	if readOnly || dom.HasWord("hidden button reset image", Type(n)) || Disabled(n, known, slotDisabled) {
		return false
	}
	return !dom.Inherited(known, slotListed, n, func(n *html.Node) (bool, bool) { return true, dom.Tag(n) == "datalist" })
}

func (s *State) check(n *html.Node, patterns patterns) validity {
	var v validity
	ok := !s.lacksValue(n)
	if dom.Tag(n) == "input" {
		var onStep bool
		v, onStep = checkNumber(n)
		ok = ok && onStep && v != outOfRange && isWellFormed(n, patterns)
	}
	if ok {
		return v | valid
	}
	return v | invalid
}

func (s *State) lacksValue(n *html.Node) bool {
	switch group := s.group(n); {
	case group != nil:
		return s.required[group] && len(group.marked) == 0
	case !Required(n) || Type(n) == "radio":
		return false
	case Type(n) == "checkbox":
		return !s.Checked(n)
	case dom.Tag(n) != "select":
		return s.values(n)[0] == ""
	}
	all := options(n)
	first := slices.IndexFunc(all, s.Selected)
	// An option with no value on the first line of a drop-down only asks the user to choose.
	return first < 0 || all[first] == lines(n)[0] && IsDropDown(n) && optionValue(all[first]) == ""
}

var (
	mailbox     = lazy.Regexp("^[\\w.!#$%&'*+/=?^`{|}~-]+$")
	domainLabel = lazy.Regexp(`^[a-zA-Z0-9]([a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?$`)
)

func isEmailAddress(address string) bool {
	name, domain, _ := strings.Cut(address, "@")
	domain, err := idna.Punycode.ToASCII(domain)
	isBad := func(label string) bool { return !domainLabel().MatchString(label) }
	return err == nil && mailbox().MatchString(name) && !slices.ContainsFunc(strings.Split(domain, "."), isBad)
}

// isWellFormed checks text against the input's type and pattern.
func isWellFormed(input *html.Node, patterns patterns) bool {
	kind, values := Type(input), []string{inputValue(input)}
	if values[0] == "" || !dom.HasWord("text search url tel email password", kind) {
		return true
	}
	if kind == "email" && dom.HasAttr(input, "multiple") {
		values = strings.Split(values[0], ",")
	}
	pattern := patterns.of(input)
	for _, value := range values {
		switch {
		case kind == "email" && !isEmailAddress(value), kind == "url" && !weburl.IsAbsolute(value):
			return false
		case pattern != nil && !pattern.MatchString(value):
			return false
		}
	}
	return true
}

// patterns holds compiled pattern attributes. One that Go cannot compile is nil, and
// ignored, as a browser ignores one that it cannot.
type patterns map[string]*regexp.Regexp

func (p patterns) of(input *html.Node) *regexp.Regexp {
	source, ok := dom.Attr(input, "pattern")
	if _, known := p[source]; ok && !known {
		if p[source], _ = regexp.Compile(source); p[source] != nil {
			p[source], _ = regexp.Compile("^(?:" + source + ")$")
		}
	}
	if !ok {
		return nil
	}
	return p[source]
}
