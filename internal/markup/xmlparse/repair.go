package xmlparse

import (
	"errors"
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// ErrRepairable is wrapped, beside an *xml.SyntaxError, by the error for a fault that Repair
// would mend.
var ErrRepairable = errors.New("WithRepair would mend this")

// A repairableError is such a fault, before it has a line.
type repairableError struct{ error }

func (p *parser) repairable(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	if p.context != nil || p.floor != p.root {
		return err // nothing is mended in a fragment or an entity
	}
	return repairableError{err}
}

// mismatch is for an end tag that is not the open element's. It closes all inside the
// element of that name, and reports whether there is one.
func (p *parser) mismatch(name string) (found bool, err error) {
	if !p.Repair || p.floor != p.root {
		if p.open == p.floor {
			return false, p.repairable("</%s> closes nothing", name)
		}
		return false, p.repairable("expected </%s>, found </%s>", p.open.Data, name)
	}
	if p.openNames == nil {
		p.openNames = map[string]int{}
		for n := p.open; n != p.root; n = n.Parent {
			p.openNames[n.Data]++
		}
	}
	if p.openNames[name] == 0 {
		p.faults[strayEndTag]++
		return false, nil
	}
	element := p.open
	for element.Data != name {
		element = element.Parent
	}
	return true, p.closeUnclosed(element)
}

// closeUnclosed closes the open elements below parent, none of which has an end tag.
func (p *parser) closeUnclosed(parent *html.Node) error {
	var unclosed []*html.Node
	for p.open != parent {
		if p.stream != nil && p.stream.held == p.open {
			disgorge(unclosed) // before it is handed out
			unclosed = nil
		} else if p.open != p.top && p.keepsContent() {
			unclosed = append(unclosed, p.open)
		}
		p.faults[unclosedTag]++
		if err := p.pop(); err != nil {
			return err
		}
	}
	disgorge(unclosed)
	return nil
}

// disgorge moves out of unclosed elements, listed from the inside, what they took in
// only for want of an end tag. An element ends where another of its name starts, and
// one that starts with text ends at its first child element.
func disgorge(unclosed []*html.Node) {
	var path []*html.Node     // those that are still open
	place := map[string]int{} // in path
	for _, n := range slices.Backward(unclosed) {
		place[n.Data] = len(path)
		path = append(path, n)
		target, isLeaf := n, holdsText(n)
		for _, child := range slices.Collect(n.ChildNodes()) {
			i, named := place[child.Data]
			switch isElement := dom.IsElement(child); {
			case isElement && named && i < len(path) && path[i].Data == child.Data:
				target, path = path[i].Parent, path[:i]
			case target == n && (isElement && isLeaf || isEmptyInHTML(n.Data)):
				target, path = n.Parent, path[:len(path)-1]
			}
			if target != n {
				n.RemoveChild(child)
				target.AppendChild(child)
			}
		}
	}
}

func holdsText(n *html.Node) bool {
	for c := n.FirstChild; c != nil && !dom.IsElement(c); c = c.NextSibling {
		if c.Type == html.TextNode && !dom.IsBlank(c.Data) {
			return true
		}
	}
	return false
}

// isEmptyInHTML leaves out the names that feeds use for elements with content.
func isEmptyInHTML(name string) bool { return dom.HasWord("br hr img input wbr", dom.Lower(name)) }
