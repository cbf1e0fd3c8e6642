package domq

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/locate"
	"github.com/go-domq/domq/internal/markup/snippet"
	"github.com/go-domq/domq/sizzle"
)

// A Selection is a list of nodes: most often the elements that a search found. The list never
// changes. Methods that search or filter return a new Selection, and methods that edit the nodes
// return the same one, so calls can be joined into a chain: doc.Find("a").First().Text().
//
// A method that reads one value reads it from the first node, and returns the zero value if there
// is none. Where a method takes "filter ...string", it keeps only the elements that match that
// selector. It may be left out, and of several selectors any one may match.
type Selection struct {
	nodes                   // none if err is set
	prev   *Selection       // what End returns
	handle *document.Handle // nil in a zero Selection, which has no document and keeps no errors
	err    *error           // a pointer, to leave room for call: a loop allocates a Selection for each node
	call   *call            // set only if that call left the chain empty
}

// nodes gives the embedded list a name that is not exported.
type nodes = dom.List

// Fragment parses HTML into nodes that belong to no document, ready to be inserted into one.
// It adds no html, head or body, and the markup may be a part of a table, such as "<tr>…".
// White space around the outer tags is dropped. jQuery writes this as $("<tr>…").
//
// With no document, there is no [Document.Err]: a bad selector is lost if its chain ends in a
// string or a bool. [Document.Fragment] keeps such errors, and can make XML. To read or edit a
// piece of HTML as a document, use [ParseFragment].
func Fragment(markup string) *Selection { return parseDetached(markup, document.Rootless()) }

// Fragment parses markup into detached nodes that belong to d, ready to be inserted. They
// resolve links against d's URL, their selectors use d's engine, and their errors go to d.Err.
// White space around the outer tags is dropped. jQuery writes this as $(markup, d).
//
// If d is XML, so is the markup: names keep their case, <link> may have content, and the
// namespaces of d's root element apply. Otherwise it is HTML, as for the function [Fragment].
func (d *Document) Fragment(markup string) *Selection {
	switch h := d.handleOrNil(); {
	case h == nil:
		return Fragment(markup)
	case d.err != nil:
		return d.Selection
	default:
		return parseDetached(markup, h.Branch())
	}
}

func parseDetached(markup string, handle *document.Handle) *Selection {
	s := &Selection{handle: handle}
	nodes, err := snippet.Detached(markup, handle.Root, handle.Noscript)
	if err != nil {
		return s.fail(fmt.Errorf("domq: Fragment: %w", err))
	}
	if handle.Templates {
		for _, n := range nodes {
			dom.OpenTemplates(n)
		}
	}
	s.nodes = nodes
	return s
}

// FromNodes selects nodes of a tree that the caller owns and may go on editing. It keeps their
// order, and drops nils and repeats. Nodes of a page that domq loaded resolve their links in that page.
//
// As with [Fragment], a bad selector is lost if its chain ends in a string or a bool.
// [NewDocument] keeps such errors, and takes a URL.
func FromNodes(nodes ...*html.Node) *Selection {
	s := &Selection{handle: document.Rootless()}
	seen := newNodeSet(nil)
	defer seen.release()
	for _, n := range nodes {
		if n != nil && seen.add(n) {
			s.nodes = append(s.nodes, n)
		}
	}
	s.handle.Expose(s.nodes)
	return s
}

func (s *Selection) list() []*html.Node {
	if s == nil {
		return nil
	}
	return s.nodes
}

func (s *Selection) first() *html.Node {
	if s.Exists() {
		return s.nodes[0]
	}
	return nil
}

func (s *Selection) handleOrNil() *document.Handle {
	if s == nil {
		return nil
	}
	return s.handle
}

// home returns the document that the first node belongs to. s must have a handle.
func (s *Selection) home() document.Home { return s.handle.HomeOf(s.first()) }

// document selects the root of the first node's document, which is what jQuery's
// $(selector) would search.
func (s *Selection) document() *Selection {
	if s.handleOrNil() != nil && s.err == nil {
		if root, handle := s.handle.RootOf(s.first()); root != nil {
			return &Selection{nodes: []*html.Node{root}, prev: s, handle: handle}
		}
	}
	return s.derive(nil)
}

// env returns what the engine cannot see in the nodes, such as the state of forms.
func (s *Selection) env() (env sizzle.Env) {
	if s.Exists() {
		env.Forms = s.handle
	}
	return env
}

// searchEnv adds the index to env. Each call counts as one search towards building it.
func (s *Selection) searchEnv() sizzle.Env {
	env := s.env()
	if s.Exists() {
		env.Index = s.handle.Index()
	}
	return env
}

// derive returns the next selection in s's chain.
func (s *Selection) derive(nodes []*html.Node) *Selection {
	if s.Err() != nil {
		return s
	}
	return &Selection{nodes: nodes, prev: s, handle: s.handleOrNil()}
}

// fail ends s's chain with err, unless it has already failed.
func (s *Selection) fail(err error) *Selection {
	if s.Err() != nil {
		return s
	}
	if h := s.handleOrNil(); h != nil {
		h.Report(err)
	}
	return &Selection{handle: s.handleOrNil(), err: &err}
}

// same returns s, or an empty selection if s is nil: no method returns nil.
func (s *Selection) same() *Selection {
	if s == nil {
		return new(Selection)
	}
	return s
}

// compile returns the compiled selector, or else the failed selection.
func (s *Selection) compile(selector string) (compiled *sizzle.Selector, failed *Selection) {
	var engine *sizzle.Engine
	if h := s.handleOrNil(); h != nil {
		engine = h.Engine
	}
	compiled, err := engine.Compile(selector)
	if err != nil {
		return nil, s.fail(fmt.Errorf("domq: %w", err))
	}
	if compiled.SharesNodes() {
		s.handle.Expose(s.nodes)
	}
	return compiled, nil
}

// Err returns the error of the first step in this chain that failed, or nil. For
// a bad selector it wraps a [*sizzle.SyntaxError].
func (s *Selection) Err() error {
	if s == nil || s.err == nil {
		return nil
	}
	return *s.err
}

// Length returns the number of nodes.
func (s *Selection) Length() int { return len(s.list()) }

// Exists reports whether there is any node.
func (s *Selection) Exists() bool { return s.Length() > 0 }

// maxDescribed is how many nodes String names.
const maxDescribed = 3

// String describes the selection for debugging, as a browser's console does:
// [p#intro.lead a a … 12 more]. A failed selection shows its error.
func (s *Selection) String() string {
	if err := s.Err(); err != nil {
		return "[error: " + err.Error() + "]"
	}
	names := Map(s.Slice(0, maxDescribed), func(_ int, each *Selection) string {
		name := each.NodeName()
		if id := each.AttrOr("id", ""); id != "" {
			name += "#" + id
		}
		for class := range dom.Words(each.AttrOr("class", "")) {
			name += "." + class
		}
		return name
	})
	if more := s.Length() - len(names); more > 0 {
		names = append(names, fmt.Sprintf("… %d more", more))
	}
	return "[" + strings.Join(names, " ") + "]"
}

// Nodes returns the selected nodes in a new slice, for use with package html. The caller may then
// edit the tree at any time without domq knowing, so the document stops using an index, for good.
// Searches still give the right answers, but may be slower.
func (s *Selection) Nodes() []*html.Node {
	if s.Exists() {
		s.handle.Expose(s.nodes)
	}
	return slices.Clone(s.list())
}

// Node returns node i, counted from the end if negative, or nil if there is no
// such node. Like [Selection.Nodes], it turns the document's index off.
func (s *Selection) Node(i int) *html.Node {
	n := s.Eq(i).first()
	if n != nil {
		s.handle.Expose([]*html.Node{n})
	}
	return n
}

// Index returns how many elements come before the first node among its siblings,
// or -1 if there is no node or it has no parent.
func (s *Selection) Index() int {
	n := s.first()
	if n == nil || n.Parent == nil {
		return -1
	}
	return s.handle.Siblings().Of(n)
}

// IndexIn searches the first node's whole document for selector, and returns the node's position
// among the matches, counted from 0, or -1 if it is not one. On the third link of a page, IndexIn("a") is 2.
func (s *Selection) IndexIn(selector string) int {
	matches := s.document().Find(selector)
	if err := matches.Err(); err != nil {
		s.fail(err) // the node's document may not be the one that s started from
	}
	return matches.IndexOf(s)
}

// IndexOf returns the position in s of other's first node, counted from 0, or -1 if s lacks it.
func (s *Selection) IndexOf(other *Selection) int {
	if err := other.Err(); err != nil {
		s.fail(err)
	}
	return slices.Index(s.list(), other.first())
}

// End goes one step back in the chain: it returns the selection that s was made from, or an empty
// one if there is none. In list.Find("a").Remove().End(), it is list again.
func (s *Selection) End() *Selection {
	switch {
	case s.Err() != nil:
		return s
	case s == nil || s.prev == nil:
		return &Selection{handle: s.handleOrNil(), call: &call{method: "End"}}
	}
	return s.prev
}

// Add searches the whole document for selector, and selects the matches together with the nodes
// of s, in document order and without repeats.
func (s *Selection) Add(selector string) *Selection {
	return s.AddSelection(s.document().Find(selector))
}

// AddSelection selects the nodes of s and of other, in document order and without repeats. They may
// be of several documents: each node goes on using the URL, encoding and source of its own.
func (s *Selection) AddSelection(other *Selection) *Selection {
	if err := other.Err(); err != nil {
		return s.fail(err)
	}
	sum := s.derive(dom.Union(s.list(), other.list()))
	switch {
	case sum.err != nil:
	case sum.handle == nil:
		sum.handle = other.handleOrNil()
	case other.Exists():
		sum.handle = s.handle.Mix(other.handle, other.nodes)
	}
	return sum
}

// AddBack selects the nodes of s together with those of the previous step in the chain, in document
// order: heading.NextAll().AddBack() has the heading too. The filter applies only to the added nodes.
func (s *Selection) AddBack(filter ...string) *Selection {
	if len(filter) == 0 {
		return s.AddSelection(s.End())
	}
	return s.AddSelection(s.End().Filter(commaList(filter)))
}

// uncached compiles the selectors that Path tries, which are many and used once.
var uncached = sizzle.NewEngine(sizzle.WithCacheSize(0))

// Path returns a short selector with which the document's Find selects the first
// node and nothing else. It returns "" if no Find could: for a node that is not an
// element, is detached, or is in a template without [WithTemplates].
func (s *Selection) Path() string {
	target := s.first()
	if !dom.IsElement(target) {
		return ""
	}
	root := target
	for dom.Parent(root) != nil {
		root = dom.Parent(root)
	}
	if !dom.IsDocument(root) {
		return ""
	}
	doc := s.document()
	find := func(selector string) []*html.Node {
		compiled, _ := uncached.Compile(selector) // nil, if too long, finds nothing
		return doc.searchEnv().Select(compiled, root)
	}
	return doc.handle.Paths().To(target, root, locate.Engine{Find: find, Escape: sizzle.Escape})
}
