// Package domq queries and edits HTML and XML. Load a [Document], find elements in it with a
// CSS selector, and read or change the [Selection] that you get. The selectors and the chained
// methods are those of the JavaScript library jQuery, which you need not know.
//
//	doc, err := domq.Parse(file)
//	if err != nil { ... }
//	for _, row := range doc.Find("table.prices tr:gt(0)").Not(".ad").All() {
//		fmt.Println(row.Find("td:eq(1)").CleanText(), row.Find("a").AbsURL("href"))
//	}
//	if err := doc.Err(); err != nil { ... }
//
// Besides CSS, a selector may have a positional, which picks from the matches so far by their
// position, counted from 0. Above, "tr:gt(0)" is every row but the first, and "td:eq(1)" the second
// cell. The others are :first, :last, :lt(n), :even and :odd.
//
// The answers are those of jQuery 3.7.1 on a standards-mode page in Chromium,
// but no script runs and no style sheet is read. The file docs/porting.md in
// the repository lists the differences.
//
// # Text
//
// Read text with [Selection.CleanText] for the first node, and [Selection.CleanTexts]
// for each node. They give what a person sees. [Selection.Text] and [Selection.InnerText]
// give exactly what jQuery and the browser do, for porting scripts.
//
// # Errors
//
// No input makes a method panic, and a nil or zero [Selection] is an empty one.
// A step that fails changes nothing, and returns an empty selection that carries
// the error through the rest of its chain to [Selection.Err]. [Document.Err]
// returns the first error of any chain, so one check at the end is enough.
//
// Finding nothing is no error. Where an element must be there, [Selection.Require]
// makes it one, and says what is wrong with the selector.
//
// # Concurrency
//
// Any number of goroutines may read a document at once. While one edits it, the
// caller must keep all others out. [Selection.Clone] only reads, so goroutines may share
// a template and insert clones of it into their own pages.
//
// # Cost
//
// A search costs at most the number of elements times the size of the selector;
// package sizzle names the exceptions. A document that is searched again and
// again without edits builds an index by itself. [Selection.Nodes] and
// [Selection.Node] turn that off. Input is limited to 256 MiB, except by [StreamXML].
package domq
