package domq

import (
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

const (
	// maxPathSteps is where a path stops being short, and :eq takes over.
	maxPathSteps = 32
	// maxPathName is the longest id or class that a path will use.
	maxPathName = 64
)

// uncached compiles the selectors that Path tries, which are many and used once.
var uncached = sizzle.NewEngine(sizzle.WithCacheSize(0))

// Path returns a short selector with which the document's Find selects the first
// node and nothing else. It returns "" if no Find could: for a node that is not an
// element, is detached, or is in a template.
func (s *Selection) Path() string {
	target := s.first()
	if !dom.IsElement(target) {
		return ""
	}
	root := dom.Root(target)
	if !dom.IsDocument(root) {
		return ""
	}
	find := func(selector string) []*html.Node {
		compiled, _ := uncached.Compile(selector) // nil, if too long, finds nothing
		return s.from.searchEnv().Select(compiled, root)
	}
	isOnly := func(selector string, n *html.Node) bool {
		return slices.Equal(find(selector+":lt(2)"), []*html.Node{n})
	}

	below := ""
	for n, steps := target, 0; n != nil && steps < maxPathSteps; n, steps = dom.ParentElement(n), steps+1 {
		step := stepTo(n)
		if id := dom.AttrValue(n, "id"); id != "" && len(id) <= maxPathName && isOnly("#"+sizzle.Escape(id), n) {
			step = "#" + sizzle.Escape(id)
		}
		if isOnly(step+below, target) {
			return step + below
		}
		below = " > " + step + below
	}
	tag := sizzle.Escape(target.Data)
	if i := slices.Index(find(tag), target); i >= 0 {
		return fmt.Sprintf("%s:eq(%d)", tag, i)
	}
	return fmt.Sprintf("*:eq(%d)", slices.Index(find("*"), target))
}

// stepTo returns a compound that tells n from its siblings.
func stepTo(n *html.Node) string {
	var rivals []*html.Node
	position, count := 0, 0
	for sibling := range dom.Siblings(n) {
		if count++; sibling == n {
			position = count
		} else if dom.EqualFold(sibling.Data, n.Data) {
			rivals = append(rivals, sibling)
		}
	}
	tag := sizzle.Escape(n.Data)
	for class := range dom.Words(dom.AttrValue(n, "class")) {
		hasClass := func(rival *html.Node) bool { return dom.HasWord(dom.AttrValue(rival, "class"), class) }
		if len(class) <= maxPathName && !slices.ContainsFunc(rivals, hasClass) {
			return tag + "." + sizzle.Escape(class)
		}
	}
	if len(rivals) == 0 {
		return tag
	}
	return fmt.Sprintf("%s:nth-child(%d)", tag, position)
}
