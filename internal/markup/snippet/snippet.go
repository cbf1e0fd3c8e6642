// Package snippet turns markup that is to be inserted into nodes, by jQuery's rules.
//
// Programs insert the same markup again and again, and copying a few nodes takes a tenth
// of the time that parsing them does. So markup that is seen twice is kept as a template.
package snippet

import (
	"hash/maphash"
	"strings"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

const (
	// maxSharedLength and sharedSlots bound what is kept for the whole program. The template
	// of longer markup lasts only as long as its Snippet.
	maxSharedLength = 512
	sharedSlots     = 512
)

// A Snippet is markup, and how to parse it.
type Snippet struct {
	Markup   string
	Inner    bool // by the rules of jQuery's html, and not those of append
	Noscript bool // the content of noscript is markup

	Namespaces *xmlns.Reader // needed for a parent in XML

	own  *slot     // for long markup
	last *template // spares a look-up for each further parent
}

// A key is all that a parse depends on.
type key struct {
	markup, parentName, parentNamespace string
	inner, noscript, holdsHTML          bool
}

// noParent is the parentName of markup that is to have none.
const noParent = "#none"

// A slot holds the template of the last key that came to it twice in a row. Markup that is
// used only once, such as a user's comment, so costs no copy and is not kept.
type slot struct {
	lastHash atomic.Uint64
	template atomic.Pointer[template]
}

// A template is never edited, so any number of goroutines may copy it.
type template struct {
	key    key
	holder *html.Node
}

var (
	shared [sharedSlots]slot
	seed   = maphash.MakeSeed()
)

// AppendNodes appends to nodes new ones for parent, which may be nil. They have no parent yet.
func (s *Snippet) AppendNodes(nodes []*html.Node, parent *html.Node) ([]*html.Node, error) {
	if s.Markup == "" && !s.Inner {
		return nodes, nil
	}
	holder, isTemplate, err := s.holderFor(parent)
	if err != nil {
		return nodes, err
	}
	if isTemplate {
		for n := holder.FirstChild; n != nil; n = n.NextSibling {
			nodes = append(nodes, dom.Clone(n))
		}
		return nodes, nil
	}
	for n := holder.FirstChild; n != nil; n = holder.FirstChild {
		holder.RemoveChild(n)
		nodes = append(nodes, n)
	}
	return nodes, nil
}

func (s *Snippet) holderFor(parent *html.Node) (holder *html.Node, isTemplate bool, err error) {
	if parent != nil && dom.IsXML(parent) { // this depends on all the namespaces in scope
		holder, err = xmlparse.Fragment(s.Markup, parent, s.Namespaces)
		return holder, false, err
	}
	k := s.keyFor(parent)
	if s.last != nil && s.last.key == k {
		return s.last.holder, true, nil
	}
	hash := maphash.String(seed, k.markup) ^ maphash.String(seed, k.parentName)
	slot := s.slotFor(hash)
	if t := slot.template.Load(); t != nil && t.key == k {
		s.last = t
		return t.holder, true, nil
	}
	// How a form's tags parse depends on the forms around the parent, which the key lacks.
	if slot.lastHash.Swap(hash) != hash || mentions(k.markup, "form", "/form") {
		holder, err = k.parse(parent)
		return holder, false, err
	}
	// These may be parts of a whole page, which the template must not keep alive.
	k.markup, k.parentName = strings.Clone(k.markup), strings.Clone(k.parentName)
	holder, err = k.parse(parent)
	if err == nil {
		slot.template.Store(&template{k, holder})
	}
	return holder, true, err
}

func (s *Snippet) keyFor(parent *html.Node) key {
	k := key{markup: s.Markup, inner: s.Inner, noscript: s.Noscript, holdsHTML: true}
	if parent != nil {
		k.parentNamespace, k.holdsHTML = parent.Namespace, dom.HoldsHTML(parent)
	}
	if s.Inner {
		k.parentName = parent.Data
	} else if parent == nil {
		k.parentName = noParent
	}
	return k
}

func (s *Snippet) slotFor(hash uint64) *slot {
	if len(s.Markup) <= maxSharedLength {
		return &shared[hash%sharedSlots]
	}
	if s.own == nil {
		s.own = new(slot)
	}
	return s.own
}
