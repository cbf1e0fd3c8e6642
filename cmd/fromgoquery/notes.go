package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
)

// A kind is a reason why code stays on goquery, or a way in which a program may still behave otherwise.
type kind struct {
	rank              int
	section, sentence string // the section is the anchor of a heading in docs/goquery.md
}

var allKinds []*kind

func newKind(section, sentence string) *kind {
	allKinds = append(allKinds, &kind{len(allKinds), section, sentence})
	return allKinds[len(allKinds)-1]
}

const (
	stays     = "what-stays-on-goquery"
	selectors = "selectors"
	calls     = "other-calls"
	around    = "around-the-code"
)

// The kinds are printed in this order.
var (
	unreadFile    = newKind(stays, "This file uses cgo or does not type-check, so it and the selections that it shares stay on goquery.")
	notNamed      = newKind(stays, "This file's package was not named, so the selections that it shares stay on goquery.")
	fieldWrite    = newKind(stays, "This write to Nodes or Url has no form in domq, so its selections stay on goquery.")
	customMatcher = newKind(stays, "This is a custom Matcher, or is used as more than a selector, so its selections stay on goquery.")
	functionValue = newKind(stays, "This can be rewritten only in a plain call, with each argument written out, so its selections stay on goquery.")
	askedFor      = newKind(stays, "An interface asks this value for a method that domq names otherwise, so it stays on goquery.")
	foreign       = newKind(stays, "This selection comes from or goes to another module, so it keeps its goquery calls.")

	nowMatches    = newKind(selectors, "goquery could not compile this selector, so it matched nothing. Now it may match.")
	badSelector   = newKind(selectors, "domq cannot compile this selector, so the rest of its chain is now empty.")
	selectorRules = newKind(selectors, "A part of this selector now follows the browser's rules, and may match other elements.")
	textMatches   = newKind(selectors, "A step of this selector asks only for text. In goquery it matched text nodes too, and now only elements.")
	selectorData  = newKind(selectors, "This selector is data. One that goquery could not compile may now match, and a few, such as :empty, follow the browser.")

	byName        = newKind(calls, "This may call the methods of a selection by name, as {{.Size}} does. They have domq's names and rules now.")
	ownMethod     = newKind(calls, "A method that is used as a value or through an interface is now domq's own, which may answer otherwise.")
	single        = newKind(calls, "This matcher now finds one element for each node, where goquery found one for each child, and keeps only one in a filter.")
	elementRoot   = newKind(calls, "If the root given to NewDocumentFromNode has a parent or is an element, this may now search more or less of its page.")
	endOfClone    = newKind(calls, "The step before a Clone is now its original, where goquery had none.")
	textAttribute = newKind(calls, "Older versions of goquery gave text nodes an attribute too. Now only elements get one.")

	exportedTypes = newKind(around, "This package now has domq's types in what it exports, so other modules that use those must move too.")
	loopVariables = newKind(around, "The go line passes 1.22, so each round of a loop now has its own variables.")
	printfFixed   = newKind(around, `The go line passes 1.24, where go test refuses Printf(s), so such calls became Printf("%s", s).`)
	newerDomq     = newKind(around, "The domq that was named here is too old for the new code, so a replace now names a newer one.")
)

const closingSentence = "A few rare differences depend on the page, such as the order of attributes. See docs/goquery.md#rare-differences"

// A note is about a line of a file, which has one number before the rewrite and one after it.
type note struct {
	kind             *kind
	file             string
	oldLine, newLine int
}

func noteOnFile(k *kind, name string) note { return note{k, name, 1, 1} }

func printNotes(out io.Writer, notes []note, line func(note) int) {
	slices.SortFunc(notes, func(a, b note) int {
		return cmp.Or(a.kind.rank-b.kind.rank, cmp.Compare(a.file, b.file), line(a)-line(b))
	})
	notes = slices.CompactFunc(notes, func(a, b note) bool { return a.kind == b.kind && a.file == b.file && line(a) == line(b) })
	for _, n := range notes {
		_, _ = fmt.Fprintf(out, "%s:%d: %s See docs/goquery.md#%s\n", relative(n.file), line(n), n.kind.sentence, n.kind.section)
	}
}
