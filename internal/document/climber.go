package document

import (
	"cmp"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/edit"
)

// longClimb is how many levels are quicker to climb again than to remember.
const longClimb = 32

// A climber goes up from nodes towards the tops of their trees. The zero climber is ready.
type climber struct {
	// undoing, if set, has the climber see the trees as they were before that edit.
	undoing *edit.Edit
	// These have the results of long climbs, so that many deeply nested nodes take linear time.
	tops, labelled map[*html.Node]*html.Node
}

func (c *climber) parent(n *html.Node) *html.Node {
	if c.undoing != nil {
		return c.undoing.FormerParent(n)
	}
	return n.Parent
}

func (c *climber) top(n *html.Node) *html.Node { return c.highest(n, nil, &c.tops) }

// highestLabelled returns the highest of n and its ancestors whose label names a document, or nil.
func (c *climber) highestLabelled(n *html.Node) *html.Node {
	return c.highest(n, namesDocument, &c.labelled)
}

// highest returns the highest of n and its ancestors that passes test. With no test, all pass.
func (c *climber) highest(n *html.Node, test func(*html.Node) bool, results *map[*html.Node]*html.Node) (found *html.Node) {
	levels := 0
	for above := n; above != nil; above, levels = c.parent(above), levels+1 {
		if *results != nil {
			if result, isKnown := (*results)[above]; isKnown {
				found = cmp.Or(result, found)
				break
			}
		}
		if test == nil || test(above) {
			found = above
		}
	}
	switch {
	case levels <= longClimb:
	case *results == nil: // most climbers climb only once, so the first climb is not remembered
		*results = map[*html.Node]*html.Node{}
	default:
		for result := found; levels > 0; n, levels = c.parent(n), levels-1 {
			(*results)[n] = result
			if n == found { // nothing above it has passed
				result = nil
			}
		}
	}
	return found
}
