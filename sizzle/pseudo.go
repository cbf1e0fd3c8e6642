package sizzle

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// The names of the pseudo-classes that take an argument, of those that count siblings,
// and of the pseudo-elements.
const (
	functionNames = "not is where has haschild contains icontains containsown text-is matches matchesown lang dir " + idleFunctions
	childNames    = "first-child last-child only-child first-of-type last-of-type only-of-type " +
		"nth-child nth-last-child nth-of-type nth-last-of-type"
	pseudoElementNames = "after backdrop before checkmark cue details-content file-selector-button first-letter " +
		"first-line grammar-error highlight marker part picker picker-icon placeholder selection slotted " +
		"spelling-error target-text view-transition"
)

// pseudoClasses returns the names of the built-in pseudo-classes, sorted.
func pseudoClasses() []string {
	names := strings.Fields(functionNames + " " + childNames + " scope")
	names = slices.AppendSeq(names, maps.Keys(cssStates))
	names = slices.AppendSeq(names, maps.Keys(jQueryStates))
	names = slices.AppendSeq(names, maps.Keys(positionals))
	slices.Sort(names)
	return slices.Compact(names)
}

func (c *compiler) knows(t *syntax.Token) bool {
	if t.PseudoElement {
		return dom.HasWord(pseudoElementNames, t.Name) || strings.HasPrefix(t.Name, "-webkit-")
	}
	return cssStates[t.Name] != nil || jQueryStates[t.Name] != nil || positionals[t.Name].keeps != nil ||
		t.Name == "scope" || dom.HasWord(functionNames, t.Name) || c.custom.has(t.Name)
}

func (c *compiler) compilePseudo(t *syntax.Token) (condition, setFilter) {
	cond := condition{cost: readsNeighbours}
	switch {
	case t.PseudoElement:
		cond.test = never
	case c.custom.has(t.Name):
		return c.compileCustom(t, c.custom[t.Name])
	case positionals[t.Name].keeps != nil:
		return cond, c.compilePositional(t, positionals[t.Name])
	case t.Value != "" && dom.HasWord(idleFunctions, t.Name):
		cond.test = never
	case cssStates[t.Name] != nil:
		c.refuseArgument(t, false)
		cond.test = cssStates[t.Name]
	case jQueryStates[t.Name] != nil:
		c.refuseArgument(t, true)
		cond.test, c.extended = jQueryStates[t.Name], true
	case t.Name == "scope":
		c.refuseArgument(t, false)
		cond.test, c.usesScope = func(q *query, n *html.Node) bool { return n == q.scope }, true
	case !t.HasArgument || dom.HasWord(idleFunctions, t.Name):
		c.fail(argumentOffset(t), "expected an argument, as in :%s(…)", t.Name)
	case t.Name == "not" || t.Name == "is" || t.Name == "where":
		return c.compileLogical(c.compileList(t.List), t.Name != "not")
	case t.Name == "has":
		cond = c.compileHas(c.compileRelativeList(t.List))
	case t.Name == "lang":
		cond.test = c.langTest(t)
	case t.Name == "dir":
		cond.test = c.directionTest(t)
	default:
		cond = condition{test: c.compileExtension(t), cost: readsSubtree}
	}
	return cond, setFilter{}
}

// compileLogical builds :is, or :not if want is false. With a positional inside, as in
// :not(:first), it needs the whole set of elements, and so is a filter.
func (c *compiler) compileLogical(l list, want bool) (condition, setFilter) {
	if len(l.positional) > 0 {
		return condition{}, setFilter{narrow: func(q *query, nodes []*html.Node) []*html.Node { return q.filter(&l, nodes, want) }}
	}
	matches := func(q *query, n *html.Node) bool { return q.matchAny(l.plain, n) == want }
	return condition{test: matches, cost: readsNeighbours}, setFilter{}
}

func (c *compiler) compileExtension(t *syntax.Token) test {
	c.extended = true
	switch t.Name {
	case "haschild":
		return c.hasChildTest(c.compileList(t.List))
	case "contains":
		return c.containsTest(c.soughtText(t), false)
	case "icontains":
		return c.containsTest(t.Value, true)
	case "text-is":
		return c.remembered(c.textIsTest(t.Value))
	case "containsown":
		return c.containsOwnTest(c.soughtText(t))
	case "matchesown":
		pattern := c.compilePattern(t)
		return c.remembered(func(_ *query, n *html.Node) bool { return pattern.MatchString(dom.OwnText(n)) })
	default:
		pattern := c.compilePattern(t)
		return c.remembered(func(_ *query, n *html.Node) bool { return pattern.MatchString(dom.Text(n)) })
	}
}

func (c *compiler) langTest(t *syntax.Token) test {
	wanted, slot := dom.Lower(strings.Trim(t.Value, dom.Space)), c.newSlot()
	if wanted == "" || strings.ContainsAny(wanted, dom.Space+",") {
		c.fail(argumentOffset(t), "expected one language, as in :lang(en)")
	}
	declares := func(n *html.Node) (matches, declared bool) {
		language, ok := declaredLanguage(n)
		return hasDashPrefix(dom.Lower(language), wanted), ok
	}
	return func(q *query, n *html.Node) bool { return dom.Inherited(&q.memo, slot, n, declares) }
}

// declaredLanguage returns the language that n gives to itself and its descendants, if any.
func declaredLanguage(n *html.Node) (language string, declared bool) {
	if language, ok := dom.Attr(n, "xml:lang"); ok && n.Namespace != "" {
		return language, true
	}
	if language, ok := dom.Attr(n, "lang"); ok && n.Namespace != dom.MathML {
		return language, true
	}
	if n.Namespace != "" || n.Data != "html" {
		return "", false
	}
	// The last <meta http-equiv=content-language> speaks for the page. Only the head is
	// read, or testing one element would cost a walk of the whole page.
	if head := dom.FirstElement(n); dom.Tag(head) == "head" {
		for meta := range dom.Children(head) {
			content, ok := dom.Attr(meta, "content")
			if ok && meta.Data == "meta" && dom.EqualFold(dom.AttrValue(meta, "http-equiv"), "content-language") {
				language, declared = content, true
			}
		}
	}
	return language, declared
}

func (c *compiler) directionTest(t *syntax.Token) test {
	wanted := dom.Lower(strings.Trim(t.Value, dom.Space))
	if wanted == "" || strings.ContainsAny(wanted, dom.Space+",") || strings.ContainsAny(t.Text, `"'`) {
		c.fail(argumentOffset(t), "expected one direction, as in :dir(rtl)")
	}
	return func(q *query, n *html.Node) bool { return form.Direction(n, &q.memo, slotDirection) == wanted }
}

func (c *compiler) compileCustom(t *syntax.Token, custom customPseudo) (condition, setFilter) {
	c.extended = true
	var keeps func(index, length int) bool
	var passes func(*html.Node) bool
	var err error
	if custom.positional != nil {
		keeps, err = custom.positional(t.Value)
	} else if custom.element != nil {
		passes, err = custom.element(t.Value)
	}
	switch {
	case err != nil:
		c.fail(t.Offset, ":%s: %v", t.Name, err)
	case keeps != nil:
		return condition{}, filterByPosition(keeps)
	case passes == nil:
		c.fail(t.Offset, ":%s was registered without a function", t.Name)
	}
	c.callsOut = true
	return condition{test: c.remembered(func(_ *query, n *html.Node) bool { return passes(n) }), cost: readsSubtree}, setFilter{}
}

// refuseArgument fails if t has an argument. allowEmpty lets ":first()" pass, as jQuery does.
func (c *compiler) refuseArgument(t *syntax.Token, allowEmpty bool) {
	if t.HasArgument && (!allowEmpty || t.Value != "") {
		c.fail(argumentOffset(t), ":%s takes no argument", t.Name)
	}
}

// argumentOffset returns where t's argument is, or should be.
func argumentOffset(t *syntax.Token) int {
	if t.HasArgument {
		return t.Offset + strings.IndexByte(t.Text, '(') + 1
	}
	return t.Offset + len(t.Text)
}
