package compat

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

// A model predicts whether a selector matches n in a search below scope, which may be nil.
//
// It asks cascadia about each simple selector, corrects the answer by departures.go, and
// combines the answers by the plain definitions of CSS. It never runs domq's matcher,
// so a fault there cannot supply its own excuse.
type model func(n, scope *html.Node) verdict

// A verdict is the answer of a browser and that of cascadia.
type verdict struct {
	browser, cascadia bool
	reason            string // why they differ; meaningless if they do not
}

func (v verdict) not() verdict          { return verdict{!v.browser, !v.cascadia, v.reason} }
func (v verdict) and(w verdict) verdict { return v.not().or(w.not()).not() }

// or keeps the reason of the operand that decides the result.
func (v verdict) or(w verdict) verdict {
	if w.browser && !v.browser || w.cascadia && !v.cascadia {
		return verdict{v.browser || w.browser, v.cascadia || w.cascadia, w.reason}
	}
	return v
}

// listModel is for the selector whole, which both engines compile, or for an argument in it.
func listModel(list, whole string) model {
	groups, _ := sizzle.Tokenize(list)
	var chains []model
	for _, tokens := range groups {
		chains = append(chains, chainModel(tokens, whole))
	}
	return func(n, scope *html.Node) (v verdict) {
		for _, chain := range chains {
			v = v.or(chain(n, scope))
		}
		return v
	}
}

// chainModel splits "ul > li a.b" into the chain "ul > li", a combinator and the
// compound "a.b". It remembers its verdicts, or long chains would take exponential time.
func chainModel(tokens []sizzle.Token, whole string) model {
	var compound []model
	var left model
	var combinator string
	for i, t := range slices.Backward(tokens) {
		if strings.Contains(" >+~", t.Type) {
			left, combinator = chainModel(tokens[:i], whole), t.Type
			break
		}
		// cascadia drops the * of *:contains(a), which then matches text nodes too.
		if t.Value != "*" && t.Value != "*|*" || compound == nil {
			compound = append(compound, simpleModel(t, whole))
		}
	}
	known := map[[2]*html.Node]verdict{}
	return func(n, scope *html.Node) verdict {
		v, ok := known[[2]*html.Node{n, scope}]
		if ok {
			return v
		}
		v = inside(scope, n)
		for _, simple := range compound {
			v = v.and(simple(n, nil))
		}
		if left != nil && (v.browser || v.cascadia) {
			v = v.and(related(combinator, left, n, scope))
		}
		known[[2]*html.Node{n, scope}] = v
		return v
	}
}

// related says whether left matches a node from which the combinator leads to n.
func related(combinator string, left model, n, scope *html.Node) (v verdict) {
	if combinator == " " || combinator == ">" {
		for above := range n.Ancestors() {
			v = v.or(left(above, scope).and(inside(above, n)))
			if combinator == ">" {
				break
			}
		}
		return v
	}
	for before := n.PrevSibling; before != nil; before = before.PrevSibling {
		if combinator == "~" {
			v = v.or(left(before, scope))
		} else if before.Type == html.ElementNode {
			return left(before, scope)
		}
	}
	return v
}

// inside says whether a search below scope can reach n. cascadia never asks.
func inside(scope, n *html.Node) verdict {
	v := verdict{true, true, templateContent}
	for above := n.Parent; scope != nil; above = above.Parent {
		if above == nil {
			return verdict{false, true, outsideScope}
		}
		v.browser = v.browser && !dom.IsTemplate(above)
		if above == scope {
			break
		}
	}
	return v
}

// simpleModel is for one simple selector of whole, such as "li" or ":not(.ad)".
func simpleModel(t sizzle.Token, whole string) model {
	p, err := newPart(t, whole)
	if err != nil {
		return func(_, _ *html.Node) verdict { return verdict{} }
	}
	var argument model
	if p.name == ":not" || p.name == ":has" || p.name == ":haschild" {
		argument = listModel(p.argument, whole)
	}
	return func(n, _ *html.Node) (v verdict) {
		switch {
		case n.Type != html.ElementNode:
			return verdict{false, p.theirs.Match(n), onlyElements}
		case p.name == ":not":
			return argument(n, nil).not()
		case p.name == ":has":
			for below := range n.Descendants() {
				v = v.or(argument(below, n))
			}
		case p.name == ":haschild":
			for child := range n.ChildNodes() {
				v = v.or(inside(n, child).and(argument(child, nil)))
			}
		default:
			v.cascadia = p.theirs.Match(n)
			v.browser, v.reason = p.inBrowser(n, v.cascadia)
		}
		return v
	}
}
