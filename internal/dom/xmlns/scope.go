package xmlns

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// A scope is the declarations of an element and its ancestors, as they once were. It never
// changes, so thousands of children that leave one parent share one scope.
type scope struct {
	own   map[string]string // the URI of each prefix
	outer *scope
}

// outermost is around every root: without a declaration, there is no default namespace.
var outermost = &scope{own: map[string]string{"": ""}}

func (s *scope) lookup(prefix string) (uri string, ok bool) {
	for ; s != nil && !ok; s = s.outer {
		uri, ok = s.own[prefix]
	}
	return uri, ok
}

// A reading is what one element declares, for as long as it has these attributes.
type reading struct {
	attrs []html.Attribute
	uris  map[string]string
	scope atomic.Pointer[scope] // the last that was made of uris
}

// readings has a lock because cloning adds to it, and many goroutines may clone one template.
var (
	readings     weakmap.Map[*reading]
	readingsLock sync.Mutex
)

// fewAttrs is how many attributes are quicker to look at again than to remember.
const fewAttrs = 16

// A Reader finds declarations. It looks at a long list of attributes once, so it must not
// outlive an edit, during which attributes are only appended. The zero Reader is ready.
type Reader struct {
	checked map[*html.Node]*reading
	path    []*reading // scratch
}

// read returns nil for an element that plainly declares nothing.
func (r *Reader) read(n *html.Node) *reading {
	hasMany := len(n.Attr) > fewAttrs
	if !hasMany && !slices.ContainsFunc(n.Attr, isDeclaration) {
		return nil
	}
	if known := r.checked[n]; known != nil && len(known.attrs) == len(n.Attr) {
		return known
	}
	readingsLock.Lock()
	defer readingsLock.Unlock()
	known := readings.Get(n)
	if known == nil || !slices.Equal(known.attrs, n.Attr) {
		known = &reading{attrs: slices.Clone(n.Attr), uris: maps.Collect(declaredBy(n))}
		readings.Set(n, known)
	}
	if hasMany {
		if r.checked == nil {
			r.checked = map[*html.Node]*reading{}
		}
		r.checked[n] = known
	}
	return known
}

// inside returns the scope of n's children.
func (r *Reader) inside(n *html.Node) *scope {
	top := n
	for r.path = r.path[:0]; dom.IsElement(n); n = n.Parent {
		if known := r.read(n); known != nil {
			r.path = append(r.path, known)
		}
		top = n
	}
	outer := outermost
	if !dom.IsDocument(n) { // a detached subtree counts as being where it came from
		outer = cmp.Or(left.Get(top), outermost)
	}
	for _, known := range slices.Backward(r.path) {
		s := known.scope.Load()
		if s == nil || s.outer != outer {
			s = &scope{known.uris, outer}
			known.scope.Store(s)
		}
		outer = s
	}
	return outer
}

// Lookup returns the URI that a prefix stands for in n, or "". The prefix "" is the default.
func (r *Reader) Lookup(prefix string, n *html.Node) string {
	for ; dom.IsElement(n); n = n.Parent {
		if known := r.read(n); known != nil {
			if uri, ok := known.uris[prefix]; ok {
				return uri
			}
		}
		if prefix == "" && Prefix(n.Data) == "" {
			return strings.TrimPrefix(n.Namespace, dom.NoNamespace)
		}
	}
	return ""
}
