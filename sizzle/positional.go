package sizzle

import (
	"errors"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A positional is a pseudo-class such as :first or :eq(2), which picks by index among all
// the elements found so far.
type positional struct {
	takesIndex bool
	// keeps reports whether an index is picked. For :eq(-1), argument is already length-1.
	keeps func(index, length, argument int) bool
	// enough, if set, returns after how many elements a search can stop, as 3 for :eq(2).
	// It is not called for a negative argument.
	enough func(argument int) int
}

var (
	atIndex = positional{true, func(i, _, at int) bool { return i == at }, func(at int) int { return at + 1 }}

	positionals = map[string]positional{
		"first": {false, atIndex.keeps, atIndex.enough},
		"last":  {false, func(i, length, _ int) bool { return i == length-1 }, nil},
		"even":  {false, func(i, _, _ int) bool { return i%2 == 0 }, nil},
		"odd":   {false, func(i, _, _ int) bool { return i%2 == 1 }, nil},
		"eq":    atIndex,
		"nth":   atIndex,
		"lt":    {true, func(i, _, end int) bool { return i < end }, func(end int) int { return max(end, 1) }},
		"gt":    {true, func(i, _, start int) bool { return i > start }, nil},
	}
)

func (c *compiler) compilePositional(t *syntax.Token, p positional) setFilter {
	const farthest = 1 << 30 // beyond any set, and safe from overflow
	argument := 0
	if p.takesIndex {
		number, err := strconv.Atoi(strings.Trim(t.Value, dom.Space))
		if errors.Is(err, strconv.ErrSyntax) {
			c.fail(argumentOffset(t), "expected a whole number, as in :%s(2)", t.Name)
		}
		argument = max(min(number, farthest), -farthest)
	} else {
		c.refuseArgument(t, true)
	}
	filter := filterByPosition(func(i, length int) bool {
		if argument < 0 {
			return p.keeps(i, length, argument+length)
		}
		return p.keeps(i, length, argument)
	})
	if p.enough != nil && argument >= 0 {
		filter.enough = p.enough(argument)
	}
	return filter
}

func filterByPosition(keeps func(index, length int) bool) setFilter {
	return setFilter{narrow: func(_ *query, nodes []*html.Node) []*html.Node {
		return keep(nodes, func(i int, _ *html.Node) bool { return keeps(i, len(nodes)) })
	}}
}
