package sizzle

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// An Engine compiles selectors with its own pseudo-classes and its own cache.
// A nil or zero Engine has only the built-in pseudo-classes.
type Engine struct {
	dialect dialect
	cache   cache
}

// A dialect is what an engine changes in the meaning of selectors.
type dialect struct {
	custom        customPseudos
	cascadiaRules bool
}

// An Option configures an [Engine].
type Option func(*options)

type options struct {
	dialect
	cacheSize int
}

var defaultEngine = NewEngine()

// NewEngine returns an engine, which cannot be changed afterwards.
func NewEngine(opts ...Option) *Engine {
	o := options{dialect{custom: customPseudos{}}, defaultCacheSize}
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return &Engine{o.dialect, cache{size: o.cacheSize}}
}

// WithPseudo adds a pseudo-class that tests one element, or replaces a built-in
// one. The name ignores case.
//
// The engine calls build as it compiles each use, with the argument unquoted,
// or "" if there is none; an error becomes a [*SyntaxError]. The test that build
// returns must be safe for concurrent use, and must not edit the tree.
func WithPseudo(name string, build func(argument string) (func(*html.Node) bool, error)) Option {
	return define(name, customPseudo{element: build})
}

// WithPositional adds a pseudo-class that picks elements by their place among all that the
// selector has found so far, as :odd does, or replaces a built-in one. The name ignores case.
//
// The engine calls build as it compiles each use, with the argument unquoted, or "" if there
// is none; an error becomes a [*SyntaxError]. The test that build returns gets an element's
// index, from 0, and how many elements there are. It must be safe for concurrent use.
func WithPositional(name string, build func(argument string) (func(index, length int) bool, error)) Option {
	return define(name, customPseudo{positional: build})
}

func define(name string, pseudo customPseudo) Option {
	return func(o *options) { o.custom[dom.Lower(strings.TrimPrefix(name, ":"))] = pseudo }
}

// WithCascadiaRules is for selectors that were written for goquery, whose engine is cascadia.
// It replaces two of jQuery's rules:
//
//   - Only the last step of a selector must lie below the element that is searched, or that
//     :has tests. So from a table, "table tr td" finds its cells.
//   - :contains ignores case. It and :containsOwn also ignore spaces around their argument.
//
// A selector that starts with a combinator or :scope still starts from that element.
func WithCascadiaRules() Option { return func(o *options) { o.cascadiaRules = true } }

// WithCacheSize sets how many compiled selectors the engine keeps, in place of
// 1,024. With 0 or less it keeps none.
func WithCacheSize(n int) Option { return func(o *options) { o.cacheSize = n } }

// Compile parses a selector, which may use the engine's pseudo-classes, or returns a
// [*SyntaxError]. The engine caches the result.
func (e *Engine) Compile(selector string) (*Selector, error) {
	if e == nil {
		e = defaultEngine
	}
	if s := e.cache.get(selector); s != nil {
		return s, nil
	}
	// The selector may be a substring of a whole page, which the cache must not keep alive.
	selector = strings.Clone(selector)
	s, err := compile(selector, e.dialect)
	if err != nil {
		return nil, newSyntaxError(selector, err)
	}
	e.cache.put(selector, s)
	return s, nil
}
