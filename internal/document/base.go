package document

import (
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

// A knownBase is what the links of a tree are resolved against, as last worked out. A search
// for the base element at each call, or after each edit, would make a loop over links quadratic.
type knownBase struct {
	base    weburl.Base
	element weak.Pointer[html.Node] // the first base with an href, if any
	href    string

	root     weak.Pointer[html.Node] // unset for a loaded document, whose root never changes
	labelled *identity               // the one in the label of that root
	arrivals int64                   // its baseArrivals at the time of the search

	// isProvisional says that saveBase made the search. The first reader who knows the root
	// searches again, so that all raw edits before a program's first link are seen.
	isProvisional bool
}

// Base returns what the links of the document are resolved against.
func (home Home) Base() weburl.Base {
	known := home.base.Load()
	if known == nil || home.Root != nil && (known.isProvisional || !known.holdsFor(home)) {
		known = home.findBase()
		home.base.Store(known)
	}
	return known.base
}

// saveBase brings the known base up to date for the sake of the document's detached trees.
// Their reader may have no way to the root, which may even have been freed by then.
func (home Home) saveBase() {
	if home.Root == nil || home.kind == rootless {
		return
	}
	if known := home.base.Load(); known == nil || !known.holdsFor(home) {
		known = home.findBase()
		known.isProvisional = true
		home.base.Store(known)
	}
}

func (home Home) findBase() *knownBase {
	_, queries := decode.ForOutput(home.Encoding)
	known := &knownBase{
		base:     weburl.NewBase(home.URL, queries),
		labelled: home.labelled,
		arrivals: home.labelled.baseArrivals.Load(),
	}
	if home.kind != loaded {
		known.root = weak.Make(home.Root)
	}
	if element := firstBase(home.Root); element != nil {
		known.element, known.href = weak.Make(element), dom.AttrValue(element, "href")
		known.base = known.base.At(known.href)
	}
	return known
}

// holdsFor reports whether k is still the base of home: the tree is the same, the element is
// still in it with its href, and no other base element has arrived. Raw edits count no arrivals,
// so in an exposed tree it looks where programs put a base: near either end of the head.
func (k *knownBase) holdsFor(home Home) bool {
	if k.labelled != home.labelled || k.arrivals != k.labelled.baseArrivals.Load() {
		return false
	}
	if home.kind != loaded && k.root.Value() != home.Root {
		return false
	}
	var added *html.Node
	if home.isExposed {
		added = baseAtEndsOfHead(home.Root)
	}
	if k.element == (weak.Pointer[html.Node]{}) {
		return added == nil
	}
	element := k.element.Value()
	isIntact := isBase(element) && dom.AttrValue(element, "href") == k.href && dom.Contains(home.Root, element)
	return isIntact && (added == nil || added == element || dom.UniqueSort([]*html.Node{added, element})[0] == element)
}

func isBase(n *html.Node) bool { return dom.Tag(n) == "base" && dom.HasAttr(n, "href") }

func firstBase(root *html.Node) *html.Node {
	if root == nil {
		return nil
	}
	for n := range dom.LiveElements(root) {
		if isBase(n) {
			return n
		}
	}
	return nil
}

// endOfHead is how many nodes at either end of the head baseAtEndsOfHead looks at.
const endOfHead = 256

func baseAtEndsOfHead(root *html.Node) *html.Node {
	top := dom.FirstElement(root)
	if top == nil || dom.Tag(dom.FirstElement(top)) != "head" {
		return nil
	}
	n := dom.FirstElement(top).FirstChild
	for i := 0; n != nil && i < endOfHead; i, n = i+1, n.NextSibling {
		if isBase(n) {
			return n
		}
	}
	if n == nil {
		return nil
	}
	n = n.Parent.LastChild
	for range endOfHead {
		if isBase(n) {
			return n
		}
		n = n.PrevSibling
	}
	return nil
}
