// Package locate says where an element is in its tree. What it learns for one element it
// keeps for the next, so that asking for each of many takes linear time.
package locate

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	// maxSteps is where a path stops being short, and :eq takes over.
	maxSteps = 32
	// maxName is the longest id or class that a path will use.
	maxName = 64
)

// Paths makes selectors for the elements of trees that do not change. The zero Paths is
// ready, and any number of goroutines may use it.
type Paths struct {
	mu       sync.Mutex
	only     map[search]*html.Node // nil unless the search finds exactly one
	families map[*html.Node]*family
}

type search struct {
	root     *html.Node
	selector string
}

// A family counts the child elements of one parent.
type family struct {
	positions map[*html.Node]int // from 1
	counts    map[[2]string]int  // by lower-case tag, and by that and a class
	path      string             // the parent's, once known
}

// An Engine is what Paths needs of the selector engine.
type Engine struct {
	Find   func(selector string) []*html.Node // a search from the root
	Escape func(identifier string) string
}

// To returns a selector with which a search from root gives only target.
func (p *Paths) To(target, root *html.Node, engine Engine) string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.only == nil {
		p.only, p.families = map[search]*html.Node{}, map[*html.Node]*family{}
	}
	return pathFinder{p, engine, root}.pathTo(target, 0)
}

type pathFinder struct {
	*Paths
	Engine
	root *html.Node
}

func (f pathFinder) pathTo(target *html.Node, steps int) string {
	below := ""
	for n := target; n != nil && steps < maxSteps; n, steps = dom.ParentElement(n), steps+1 {
		siblings := f.familyOf(n.Parent)
		step, byPosition := siblings.stepTo(n, f.Escape)
		if id := dom.AttrValue(n, "id"); id != "" && len(id) <= maxName && f.findsOnly("#"+f.Escape(id), n) {
			step, byPosition = "#"+f.Escape(id), false
		}
		if byPosition && len(siblings.positions) > fewSiblings {
			// A search for each of so many would be quadratic. Below the parent's path, none is needed.
			if siblings.path == "" && dom.IsElement(n.Parent) {
				siblings.path = f.pathTo(n.Parent, steps+1) + " "
			}
			return siblings.path + "> " + step + below
		}
		if f.findsOnly(step+below, target) {
			return step + below
		}
		below = " > " + step + below
	}
	tag := f.Escape(target.Data)
	if i := slices.Index(f.Find(tag), target); i >= 0 {
		return fmt.Sprintf("%s:eq(%d)", tag, i)
	}
	return fmt.Sprintf("*:eq(%d)", slices.Index(f.Find("*"), target))
}

func (f pathFinder) findsOnly(selector string, n *html.Node) bool {
	key := search{f.root, selector}
	only, known := f.only[key]
	if !known {
		if found := f.Find(selector + ":lt(2)"); len(found) == 1 {
			only = found[0]
		}
		f.only[key] = only
	}
	return only == n
}

func (p *Paths) familyOf(parent *html.Node) *family {
	if known := p.families[parent]; known != nil {
		return known
	}
	f := &family{positions: map[*html.Node]int{}, counts: map[[2]string]int{}}
	for child := range dom.Children(parent) {
		f.positions[child] = len(f.positions) + 1
		tag := dom.Lower(child.Data)
		f.counts[[2]string{tag}]++
		for class := range dom.Words(dom.AttrValue(child, "class")) {
			f.counts[[2]string{tag, class}]++
		}
	}
	if len(f.positions) > fewSiblings {
		p.families[parent] = f
	}
	return f
}

// stepTo returns a compound that tells n from its siblings.
func (f *family) stepTo(n *html.Node, escape func(string) string) (step string, byPosition bool) {
	tag, lower := escape(n.Data), dom.Lower(n.Data)
	for class := range dom.Words(dom.AttrValue(n, "class")) {
		if len(class) <= maxName && f.counts[[2]string{lower, class}] == 1 {
			return tag + "." + escape(class), false
		}
	}
	if f.counts[[2]string{lower}] == 1 {
		return tag, false
	}
	return tag + ":nth-child(" + strconv.Itoa(f.positions[n]) + ")", true
}
