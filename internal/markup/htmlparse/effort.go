package htmlparse

import (
	"fmt"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmldeep"
)

// Parsing takes linear time, but the factor can be large. At each tag the parser may search all
// the open elements. A page may be parsed again for each level of marks. And each piece of a deep
// page, which may be one tag, starts by opening dozens of elements again. So every piece, and every
// pass that has to be repeated, is paid for in steps. A step is a look at one open element.
const (
	// stepsPerByte is what one pass takes over the worst page, "</p>" after 510 start tags.
	stepsPerByte = htmldeep.MaxDepth / len("</p>")
	// freeSteps is how many more any page may take: about a tenth of a second.
	freeSteps = 1 << 22
	// These are what making a node, and a byte of a piece, cost. They were set by timing generated
	// pages, so that the slowest take about as long as that one pass: see BenchmarkSlowMarkup.
	stepsPerNode      = 16
	stepsPerPieceByte = 3
)

var errTooSlow = fmt.Errorf("the markup is so deep and so irregular that parsing it would exceed the limit of %d steps for each byte", stepsPerByte)

// An effort counts the steps that a Parser takes.
type effort struct {
	allowed, spent int64 // allowed is without freeSteps
	lastPass       int64 // what the last pass over the present source took
	isTooDeep      bool  // that pass failed, so the next would too
}

func (e *effort) left() int64 { return e.allowed + freeSteps - e.spent }

// chargePass is for a pass whose tree cannot be used, or is nil. It takes each of the tags
// that the parser has read to be as deep as the deepest.
func (e *effort) chargePass(tags int, root *html.Node) {
	deepest, nodes := htmldeep.MaxDepth, 0
	if root != nil {
		deepest = 0
		for w, depth := dom.Walk(root), 0; w.Next(); {
			if w.Leaving {
				depth--
				continue
			}
			depth++
			nodes++
			deepest = max(deepest, depth)
		}
	}
	e.lastPass = int64(tags)*int64(deepest) + int64(nodes)*stepsPerNode
	e.spent += e.lastPass
}

// payForPieces returns an error if the steps have run out.
func (e *effort) payForPieces(length int) error {
	e.spent += int64(length) * stepsPerPieceByte
	if e.left() < 0 {
		return errTooSlow
	}
	return nil
}
