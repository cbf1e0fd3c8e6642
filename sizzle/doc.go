// Package sizzle finds elements in a tree of html.Node with the selectors of
// jQuery: CSS 3, much of CSS 4, and extensions such as :first and :contains.
// Its answers are those of jQuery 3.7.1 in Chromium.
//
//	links, err := sizzle.Compile("table.prices tr:gt(0) a[href]")
//	...
//	for _, a := range links.Select(root) { ... }
//
// A search starts from a node, its context, and looks below it. Most of a selector
// tests one element at a time. A positional (:first, :last, :eq, :nth, :lt, :gt, :even
// or :odd) instead picks by index, from 0, among all that the selector has found so
// far. So "ul li:first" is one item, where "ul li:first-child" is one in each list.
//
// A query costs at most the number of elements times the size of the selector.
// A further factor of depth comes only with a positional that is counted anew
// for each of many nested elements, as in div:has(p:last), and with :matches
// or :text-is on nested elements. Selectors are limited to 64 KiB and 64
// levels of nesting.
//
// Selectors and engines are safe for concurrent use. Nothing is remembered
// about a tree from one query to the next, so it may be edited between them,
// unless the caller chooses to use an [Index].
//
// The file docs/selectors.md in the repository lists every selector, and
// docs/architecture.md says which file here holds which stage of a search.
package sizzle
