package sizzle

import (
	"cmp"
	"slices"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/sizzle/internal/index"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// customPseudos holds a user's pseudo-classes by lower-case name. They take precedence
// over the built-in ones.
type customPseudos map[string]customPseudo

// A customPseudo has one of its two fields set.
type customPseudo struct {
	element    func(argument string) (func(*html.Node) bool, error)
	positional func(argument string) (func(index, length int) bool, error)
}

func (c customPseudos) has(name string) bool {
	_, ok := c[name]
	return ok
}

// compile parses a selector and builds the plan by which it is run.
func compile(selector string, d dialect) (*Selector, *syntax.Error) {
	groups, err := syntax.Tokenize(selector, d.custom.has)
	if err != nil {
		return nil, err
	}
	p := &Selector{source: selector, dialect: d, slots: sharedSlots, needsContext: len(groups) > 0 && groups[0][0].Kind.IsCombinator()}
	c := compiler{Selector: p}
	p.list = c.compileRelativeList(groups)
	if c.unclosed && (c.extended || p.needsContext) {
		// A browser accepts "a[href", but jQuery, which must parse an extension itself, does not.
		c.fail(len(selector), "expected a closing bracket, found the end")
	}
	if c.err != nil {
		return nil, c.err
	}
	p.searchList = p.list.searchForm(selector)
	return p, nil
}

// searchForm returns the list that Select runs, which is l unless the whole selector is
// one tag name. jQuery hands that to the browser's getElementsByTagName, which minds the
// case of SVG and MathML names: "clippath" finds no clipPath, though "svg clippath" does.
func (l list) searchForm(selector string) list {
	const leftInLowerCase = "feDropShadow" // the one SVG name to which x/net/html does not give its capitals
	if len(l.plain) != 1 || l.plain[0][0].tag.name != selector || selector == leftInLowerCase {
		return l
	}
	lone := l.plain[0][0]
	lone.tag.exact = true
	return list{plain: []chain{{lone}}}
}

type compiler struct {
	*Selector
	depth    int
	unclosed bool // the selector ended inside brackets
	extended bool // it uses an extension of CSS, other than those that set needsContext
	err      *syntax.Error
}

func (c *compiler) fail(offset int, format string, args ...any) {
	if c.err == nil {
		c.err = syntax.Errorf(offset, format, args...)
	}
}

func (c *compiler) newSlot() memo.Slot {
	c.slots++
	return c.slots - 1
}

// compileRelativeList compiles the whole selector or the argument of :has. In those, a
// :scope in the first compound, as in ":scope > li", is the node that the search starts from.
func (c *compiler) compileRelativeList(groups syntax.List) list {
	for i, tokens := range groups {
		end := slices.IndexFunc(tokens, func(t syntax.Token) bool { return t.Kind.IsCombinator() })
		if at := slices.IndexFunc(tokens[:max(end, 0)], c.isScope); at >= 0 {
			groups[i] = slices.Insert(slices.Delete(tokens, at, at+1), 0, syntax.Token{Kind: self})
		}
	}
	return c.compileList(groups)
}

func (c *compiler) compileList(groups syntax.List) list {
	var l list
	c.depth++
	for _, tokens := range groups {
		if stages, rest := c.compileGroup(tokens); stages == nil {
			l.plain = append(l.plain, rest)
		} else if len(rest) == 0 {
			l.positional = append(l.positional, stages)
		} else {
			l.positional = append(l.positional, append(stages, stage{chain: rest}))
		}
	}
	c.depth--
	return l
}

// compileGroup cuts one comma group after each compound that has a positional. For
// "table:last tr td", the one stage is "table:last" and rest is "tr td".
func (c *compiler) compileGroup(tokens []syntax.Token) (stages []stage, rest chain) {
	compounds := 1
	for i := range tokens {
		if tokens[i].Kind.IsCombinator() {
			compounds++
		}
	}
	rest = make(chain, 0, compounds)
	for len(tokens) > 0 {
		s := step{sieve: anyElement, relation: syntax.Descendant, bare: true, slot: c.newSlot()}
		if tokens[0].Kind.IsCombinator() {
			s.relation, tokens = tokens[0].Kind, tokens[1:]
		}
		s.startsAnywhere = c.cascadiaRules && s.relation == syntax.Descendant && len(rest) == 0 && stages == nil
		end := 0
		for end < len(tokens) && !tokens[end].Kind.IsCombinator() {
			end++
		}
		compound := tokens[:end]
		tokens = tokens[end:]
		c.extended = c.extended || len(compound) == 0 // a trailing combinator
		filters := c.compileCompound(&s, compound, len(tokens) == 0)
		if rest = append(rest, s); filters != nil {
			stages, rest = append(stages, stage{rest, filters}), rest[len(rest):]
		}
	}
	return stages, rest
}

func (c *compiler) isScope(t syntax.Token) bool {
	return t.Kind == syntax.Pseudo && t.Name == "scope" && !t.HasArgument && !t.PseudoElement && !c.custom.has(t.Name)
}

// compileCompound puts the tokens before the first positional into s, and returns the
// others as filters. For "li.a:first.b", s gets "li.a" and the filters are :first and .b.
func (c *compiler) compileCompound(s *step, tokens []syntax.Token, isLast bool) (filters []setFilter) {
	for i := range tokens {
		t := &tokens[i]
		c.unclosed = c.unclosed || t.Unclosed
		if t.PseudoElement && (!isLast || c.depth > 1 || i+1 < len(tokens) && tokens[i+1].Kind != syntax.Pseudo) {
			c.fail(t.Offset, "a pseudo-element must end the selector")
		}
		if t.Kind == syntax.Tag {
			s.setTag(t)
			continue
		}
		switch cond, filter := c.compileSimple(tokens, i); {
		case filter.narrow != nil:
			c.needsContext = true
			filter.text = t.Text
			filters = append(filters, filter)
		case filters != nil:
			filters = append(filters, filterByTest(cond.test, t.Text))
		default:
			s.addCondition(t, cond)
		}
	}
	slices.SortStableFunc(s.conditions, func(a, b condition) int { return cmp.Compare(a.cost, b.cost) })
	return filters
}

// compileSimple turns compound[i] into a condition or into a filter.
func (c *compiler) compileSimple(compound []syntax.Token, i int) (condition, setFilter) {
	switch t := &compound[i]; t.Kind {
	case syntax.ID:
		return condition{test: idTest(t.Name), cost: readsID}, setFilter{}
	case syntax.Class:
		return condition{test: classTest(t.Name), cost: readsClass}, setFilter{}
	case syntax.Attr:
		return condition{test: c.attrTest(t), cost: readsAttr}, setFilter{}
	case syntax.Child:
		return condition{test: c.nthTest(t), cost: readsNeighbours}, setFilter{}
	default:
		if !c.knows(t) {
			c.fail(t.Offset, "%s", c.describeUnknown(compound, i))
			return condition{}, setFilter{}
		}
		return c.compilePseudo(t)
	}
}

func (s *step) setTag(t *syntax.Token) {
	s.bare = false
	s.tag = tagTest{name: t.Name, lower: dom.Lower(t.Name), namespace: t.Namespace, text: t.Text}
	if t.Name == "" {
		return
	}
	s.keys = append(s.keys, key{index.TagKey(t.Name), t.Text})
	if t.Namespace != syntax.AnyNamespace {
		s.sieve.names = nameBit(t.Name)
	}
	// The HTML parser uses the atom's own string, and strings at one address compare faster.
	if known := atom.Lookup([]byte(s.tag.lower)); known != 0 {
		s.tag.lower = known.String()
	}
}

func (s *step) addCondition(t *syntax.Token, cond condition) {
	s.bare = false
	cond.text = t.Text
	s.conditions = append(s.conditions, cond)
	s.keysBelow = append(s.keysBelow, cond.below...)
	s.idBelow = cmp.Or(cond.idBelow, s.idBelow)
	var hash index.Key
	switch {
	case t.Kind == syntax.ID:
		hash, s.id = index.IDKey(t.Name), t.Name
	case t.Kind == syntax.Attr && t.Name == "id" && t.Operator == "=" && t.Flag != 'i' && t.Namespace != syntax.AnyNamespace:
		hash, s.id = index.IDKey(t.Value), t.Value
	case t.Kind == syntax.Class:
		hash = index.ClassKey(t.Name)
	case t.Kind == syntax.Attr && t.Operator != "!=":
		hash = index.AttrKey(t.Name)
	default:
		return
	}
	s.keys, s.sieve.attrs = append(s.keys, key{hash, t.Text}), 1
}
