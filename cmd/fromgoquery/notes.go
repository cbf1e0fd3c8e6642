package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle"
)

// A kind is a way in which a program may now behave otherwise, or a reason why code stays on goquery.
type kind struct {
	rank              int
	section, sentence string // the section is the anchor of a heading in docs/goquery.md
}

var allKinds []*kind

func newKind(section, sentence string) *kind {
	allKinds = append(allKinds, &kind{len(allKinds), section, sentence})
	return allKinds[len(allKinds)-1]
}

const stays = "what-stays-on-goquery"

// The kinds are printed in this order: what was not rewritten, and then the most likely first.
var (
	unreadFile     = newKind(stays, "This file uses cgo or does not type-check, so it and the selections that it shares stay on goquery.")
	notNamed       = newKind(stays, "This file's package was not named, so the selections that it shares stay on goquery.")
	fieldWrite     = newKind(stays, "This write to Nodes or Url has no form in domq, so its selections stay on goquery.")
	customMatcher  = newKind(stays, "This is a custom Matcher, or is used as more than a selector, so its selections stay on goquery.")
	functionValue  = newKind(stays, "This can be rewritten only in a plain call, not as a value, so its selections stay on goquery.")
	askedFor       = newKind(stays, "An interface asks this value for a method that domq names otherwise, so it stays on goquery.")
	foreign        = newKind(stays, "This selection comes from or goes to another module, so it keeps its goquery calls.")
	markup         = newKind("markup-compared-as-a-string", "If this markup is compared as a string, its attributes may be in another order.")
	attributeOrder = newKind("the-order-of-attributes", "The other attributes now keep their order, and an emptied class attribute stays.")
	loading        = newKind("loading", "Loading now finds the encoding and wraps the reader's error, so err == x needs errors.Is.")
	insertion      = newKind("inserted-markup", "This markup is now parsed as in jQuery, which differs in and around a table, head or script.")
	textNodes      = newKind("text-nodes", "If this selection holds text or comments, the call now passes over them.")
	firstStep      = newKind("the-first-step-of-a-selector", "The selector's first step must now lie inside the selection, not be it or lie above it.")
	elementRoot    = newKind("the-first-step-of-a-selector", "If this root is an element, the first step of a selector must now lie inside it.")
	selectorData   = newKind("selectors-that-are-data", "This selector is data: its first step, :has and :contains follow jQuery, and a bad one is an error.")
	sumOrder       = newKind("the-order-after-union-and-add", "The result is now in document order, where goquery put the added nodes last.")
	sumOfNodes     = newKind("the-order-after-union-and-add", "AddLast keeps goquery's order, which AddSelection would not, but forgets the document and End.")
	hasStep        = newKind("the-first-step-in-has", "The first step in :has must now lie inside the element, not be it or lie above it.")
	containsCase   = newKind("contains-and-case", ":contains now minds case, so it was changed to :icontains if it is written in this call.")
	attributeName  = newKind("attribute-names", "A name now ignores case and includes its prefix, and a boolean attribute has its name for a value.")
	selectorRules  = newKind("other-selectors", "This selector now follows the rules of jQuery and the browser, and may match other elements.")
	walkOrder      = newKind("rarer-kinds", "From several nodes, the result is now sorted by place in the document.")
	single         = newKind("rarer-kinds", "Single now finds one element in all, where goquery found one for each child.")
	emptyResult    = newKind("rarer-kinds", "Empty now returns the selection itself, not the removed nodes.")
	nodesReplaced  = newKind("rarer-kinds", "This write to Nodes now replaces the selection, which forgets its document and its End.")
	loopVariables  = newKind("around-the-code", "The go line passes 1.22, so each round of a loop now has its own variables.")
	printfFixed    = newKind("around-the-code", `The go line passes 1.24, where go test refuses Printf(s), so such calls became Printf("%s", s).`)
	newerDomq      = newKind("around-the-code", "The domq that was named here is too old for the new code, so a replace now names a newer one.")
)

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
	for i, n := range notes {
		_, _ = fmt.Fprintf(out, "%s:%d: %s See docs/goquery.md#%s\n", relative(n.file), line(n), n.kind.sentence, n.kind.section)
		if i == len(notes)-1 || notes[i+1].kind != n.kind {
			_, _ = fmt.Fprintln(out)
		}
	}
}

var (
	stepsInHas   = regexp.MustCompile(`:has\([^)]*[^,(\s]\s*[\s>+~]\s*[^)\s]`)
	browserRules = regexp.MustCompile(`:(empty|link|lang|checked|enabled|disabled|is|where|visible|hidden|text|selected|header)\b|\btemplate\b|\[type\W?=|(^|[\s[,>])[a-z]+[A-Z]`)
	skipsText    = regexp.MustCompile(`^(Filter|Is|Closest|Set\w+|(Append|Prepend)Html)$`)
	specialName  = regexp.MustCompile(`[A-Z :]|^(checked|selected|async|autofocus|autoplay|controls|defer|disabled|hidden|ismap|loop|multiple|open|readonly|required|scoped)$`)
)

// argumentKinds returns the ways in which the selectors and attribute names of a call may now mean something else.
func (r *rewriter) argumentKinds(call *ast.CallExpr, name string, receiver ast.Expr) (kinds []*kind) {
	signature := r.info.TypeOf(call.Fun).(*types.Signature)
	add := func(applies bool, k *kind) {
		if applies {
			kinds = append(kinds, k)
		}
	}
	add(skipsText.MatchString(name) && r.mayHoldText(receiver), textNodes)
	for i, argument := range call.Args[:min(len(call.Args), signature.Params().Len())] {
		text, isConstant := r.constantText(argument)
		parameter := signature.Params().At(i)
		add(parameter.Name() == "attrName" && specialName.MatchString(text), attributeName)
		if !strings.HasSuffix(strings.ToLower(parameter.Name()), "selector") && !isMatcher(parameter.Type()) {
			continue
		}
		compiled, err := sizzle.Compile(text)
		searchesBelow := strings.HasPrefix(name, "Find") || strings.HasPrefix(name, "Has")
		add(searchesBelow && !r.isDocument(receiver) && hasSteps(text), firstStep)
		add(stepsInHas.MatchString(text), hasStep)
		add(strings.Contains(text+types.ExprString(argument), ":contains("), containsCase)
		add(!isConstant, selectorData)
		add(isConstant && text == "", selectorRules)
		add(err != nil || compiled.NeedsContext() || browserRules.MatchString(text), selectorRules)
	}
	return kinds
}

// constantText returns the value of a constant string, or of the one in cascadia.MustCompile("a") and the like.
func (r *rewriter) constantText(e ast.Expr) (string, bool) {
	if call, ok := e.(*ast.CallExpr); ok && strings.Contains(nameOf(r.info, call.Fun), ".") {
		return r.constantText(call.Args[0])
	}
	if value := r.info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return constant.StringVal(value), true
	}
	return "", false
}

// hasSteps reports whether a part of selector names an ancestor, as "tr td" and "tr > td" do.
func hasSteps(selector string) bool {
	parts, _ := sizzle.Tokenize(selector)
	return slices.ContainsFunc(slices.Concat(parts...), func(t sizzle.Token) bool { return t.Type == " " || t.Type == ">" })
}
