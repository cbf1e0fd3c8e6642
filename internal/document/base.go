package document

import (
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/weburl"
)

// A knownBase is what the links of a tree are resolved against, as last worked out. A search
// for the base element at each call, or after each edit, would make a loop over links quadratic.
type knownBase struct {
	element weak.Pointer[html.Node] // the first base with an href, if any
	root    weak.Pointer[html.Node] // unset for a loaded document, whose root never changes
	href    string
	base    weburl.Base

	labelled *identity // of the tree
	edits    int64     // its baseEdits at the time
}

// Base returns what the links of the document are resolved against.
func (home Home) Base() weburl.Base {
	known := home.base.Load()
	if known == nil || home.Root != nil && !known.holdsFor(home) {
		known = home.findBase(home.Root, home.labelled)
	}
	return known.base
}

func (id *identity) findBase(root *html.Node, labelled *identity) *knownBase {
	_, queries := decode.ForOutput(id.Encoding)
	known := &knownBase{base: weburl.NewBase(id.URL, queries), labelled: labelled, edits: labelled.baseEdits.Load()}
	if id.kind != loaded {
		known.root = weak.Make(root)
	}
	if element := firstBase(root); element != nil {
		known.element, known.href = weak.Make(element), dom.AttrValue(element, "href")
		known.base = known.base.At(known.href)
	}
	id.base.Store(known)
	return known
}

// rememberBase finds the base for the sake of detached nodes, whose reader may not know the root.
// The root may even have been freed by then. A reader who does know it will search again.
func (id *identity) rememberBase(root *html.Node) {
	id.findBase(root, id)
	id.baseEdits.Add(1)
}

// sawBaseEdit is told of the label and the top of a tree in which a base element came, went or changed.
func sawBaseEdit(l label, top *html.Node) {
	if l.isRoot && l.isShared.Load() && l.base.Load() != nil {
		l.rememberBase(top)
	} else {
		l.baseEdits.Add(1)
	}
}

// holdsFor reports whether k is still the base of home. Edits through raw nodes are not counted,
// so in a shared tree it looks for the usual ones: a change to the element, its removal, and an
// earlier base element near either end of the head.
func (k *knownBase) holdsFor(home Home) bool {
	if k.labelled != home.labelled || k.edits != k.labelled.baseEdits.Load() {
		return false
	}
	if home.kind != loaded && k.root.Value() != home.Root {
		return false
	}
	if !home.isShared.Load() {
		return true
	}
	element, added := k.element.Value(), baseAtEndsOfHead(home.Root)
	if k.element == (weak.Pointer[html.Node]{}) {
		return added == nil
	}
	isIntact := isBase(element) && dom.AttrValue(element, "href") == k.href && dom.Contains(home.Root, element)
	return isIntact && (added == nil || added == element || dom.UniqueSort([]*html.Node{added, element})[0] == element)
}

func isBase(n *html.Node) bool { return dom.Tag(n) == "base" && dom.HasAttr(n, "href") }

func firstBase(root *html.Node) *html.Node {
	if root == nil {
		return nil
	}
	for n := range dom.Elements(root) {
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
