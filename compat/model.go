package compat

import (
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/cascadia"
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

// A subject is a selector that both engines compile, with the rules by which domq reads it.
type subject struct {
	selector      string
	cascadiaRules bool
}

func (s subject) model() model { return s.listModel(s.selector) }

// listModel is for the whole selector, or for an argument in it.
func (s subject) listModel(list string) model {
	groups, _ := sizzle.Tokenize(list)
	var chains []model
	for _, tokens := range groups {
		chains = append(chains, s.groupModel(tokens, list))
	}
	return func(n, scope *html.Node) (v verdict) {
		for _, chain := range chains {
			v = v.or(chain(n, scope))
		}
		return v
	}
}

// groupModel is for one comma group of list. cascadia reads a comment inside a compound
// as a space, so for it "p/**/.a" is another chain than "p.a".
func (s subject) groupModel(tokens []sizzle.Token, list string) model {
	var spaced []sizzle.Token
	for i, t := range tokens {
		if i > 0 && !isCombinator(tokens[i-1]) && !isCombinator(t) && strings.HasSuffix(list[:t.Offset], "*/") {
			spaced = append(spaced, sizzle.Token{Type: " "})
		}
		spaced = append(spaced, t)
	}
	asWritten := s.chainModel(tokens)
	if len(spaced) == len(tokens) {
		return asWritten
	}
	withSpaces := s.chainModel(spaced)
	return func(n, scope *html.Node) verdict {
		v := asWritten(n, scope)
		if theirs := withSpaces(n, scope).cascadia; theirs != v.cascadia {
			v.cascadia, v.reason = theirs, commentIsNoSpace
		}
		return v
	}
}

// chainModel splits "ul > li a.b" into the chain "ul > li", a combinator and the
// compound "a.b". It remembers its verdicts, or long chains would take exponential time.
func (s subject) chainModel(tokens []sizzle.Token) model {
	var compound []model
	var left model
	var combinator string
	for i, t := range slices.Backward(tokens) {
		if isCombinator(t) {
			left, combinator = s.chainModel(tokens[:i]), t.Type
			break
		}
		// cascadia drops the * of *:contains(a), which then matches text nodes too.
		if !isUniversal(t) || compound == nil {
			compound = append(compound, s.simpleModel(t))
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
			leftScope := scope
			if s.cascadiaRules {
				leftScope = nil
			}
			v = v.and(related(combinator, left, n, leftScope))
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
	if scope == nil || dom.Contains(scope, n) {
		return verdict{true, true, ""}
	}
	if slices.Contains(slices.Collect(n.Ancestors()), scope) {
		return verdict{false, true, templateContent}
	}
	return verdict{false, true, outsideScope}
}

// A question is whether the element n matches one simple selector.
type question struct {
	sizzle.Token
	theirs                cascadia.Sel
	name, argument        string // of a pseudo-class, as ":lang" and "en"
	key, operator, wanted string // of an attribute selector
	flagged, alone        bool   // it has the i flag; it is the whole selector
	cascadiaRules         bool
	n                     *html.Node
	matches               bool // the answer so far
}

// ask starts from cascadia's answer for n, and corrects it by the departures.
func (q question) ask(n *html.Node) verdict {
	q.n, q.matches = n, q.theirs.Match(n)
	v := verdict{cascadia: q.matches}
	for _, d := range departures {
		if q.cascadiaRules && slices.Contains(removedByCascadiaRules, d.reason) {
			continue
		}
		concerns := func(part string) bool { return dom.HasWord(d.parts, part) }
		if slices.ContainsFunc([]string{q.Type, q.name, q.operator}, concerns) && d.applies(q) && d.answer(q) != q.matches {
			q.matches, v.reason = !q.matches, d.reason
		}
	}
	v.browser = q.matches
	return v
}

// simpleModel is for one simple selector, such as "li" or ":not(.ad)".
func (s subject) simpleModel(t sizzle.Token) model {
	text := t.Value // in which Tokenize has resolved the escapes of a tag, id or class
	switch {
	case t.Type == "ID" || t.Type == "CLASS":
		text = text[:1] + sizzle.Escape(text[1:])
	case isUniversal(t):
		t.Type, text = "*", "*"
	case t.Type == "TAG":
		text = sizzle.Escape(text)
	}
	theirs, err := cascadia.Parse(text)
	if err != nil {
		return func(_, _ *html.Node) verdict { return verdict{} }
	}
	q := question{Token: t, theirs: theirs, alone: t.Value == s.selector, cascadiaRules: s.cascadiaRules}
	if parts := attributeSyntax.FindStringSubmatch(theirs.String()); parts != nil {
		q.key, q.operator, q.wanted, q.flagged = parts[1], parts[2], parts[3], parts[4] != ""
	} else if t.Type == "PSEUDO" {
		q.name, _, _ = strings.Cut(strings.ToLower(theirs.String()), "(")
		_, q.argument, _ = strings.Cut(strings.TrimSuffix(text, ")"), "(")
	}
	argument := sync.OnceValue(func() model { return s.listModel(q.argument) })
	return func(n, _ *html.Node) (v verdict) {
		switch {
		case n.Type != html.ElementNode:
			return verdict{false, theirs.Match(n), onlyElements}
		case q.name == ":not":
			return argument()(n, nil).not()
		case q.name == ":has":
			for below := range n.Descendants() {
				v = v.or(argument()(below, n))
			}
		case q.name == ":haschild":
			for child := range n.ChildNodes() {
				v = v.or(inside(n, child).and(argument()(child, nil)))
			}
		default:
			v = q.ask(n)
		}
		return v
	}
}

func isCombinator(t sizzle.Token) bool { return strings.ContainsAny(t.Type, " >+~") }
func isUniversal(t sizzle.Token) bool  { return t.Value == "*" || t.Value == "*|*" }
