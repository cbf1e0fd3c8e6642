package nomatch

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
	"github.com/go-domq/domq/internal/text/spelling"
	"github.com/go-domq/domq/sizzle"
)

// A part is a simple selector, a combinator or a comma, cut around its name: [href^=http] is "[",
// "href" and "^=http]". A part that has no name to misspell, such as :first, is all in before.
type part struct{ before, name, after string }

type selector []part

// The values of before that a change looks for.
const (
	tag, id, class, attribute = "", "#", ".", "["
	descendant, child, comma  = " ", " > ", ", "
)

var attributeName = lazy.Regexp(`(?s)^\[\s*((?:[\pL\w-]|\\[:.])+)(\s*(?:\]|\W?=).*)`)

// padded captures all of an argument but the white space around its text, inside any quotes or outside.
var padded = lazy.Regexp(`(?s)^\s*(["']?)\s*(.*?)\s*(["']?)\s*$`)

func parse(text string) (parts selector) {
	groups, _ := sizzle.Tokenize(text) // it has compiled
	for i, tokens := range groups {
		if i > 0 {
			parts = append(parts, part{before: comma})
		}
		for _, t := range tokens {
			p := part{before: t.Value}
			prefix, local, hasPrefix := strings.Cut(t.Value, "|")
			switch found := attributeName().FindStringSubmatch(t.Value); {
			case t.Type == "ID" || t.Type == "CLASS":
				p = part{before: t.Value[:1], name: t.Value[1:]}
			case t.Type == "TAG" && hasPrefix && local != "*":
				p.before = prefix + "|" + sizzle.Escape(local)
			case t.Type == "TAG" && !strings.Contains(t.Value, "*"):
				p = part{before: tag, name: t.Value}
			case found != nil:
				p = part{attribute, strings.ReplaceAll(found[1], `\`, ""), found[2]}
			case t.Type == ">" || t.Type == "+" || t.Type == "~":
				p.before = " " + t.Type + " "
			}
			parts = append(parts, p)
		}
	}
	return parts
}

func (p part) isCombinator() bool { return strings.HasPrefix(p.before, " ") }

// groups splits s at its commas.
func (s selector) groups() []selector {
	if i := slices.Index(s, part{before: comma}); i >= 0 {
		return append([]selector{s[:i]}, s[i+1:].groups()...)
	}
	return []selector{s}
}

// changedGroup returns the first of the groups of s that is not as it was typed.
func (s selector) changedGroup(typed selector) selector {
	before := typed.groups()
	for i, group := range s.groups() {
		if !slices.Equal(group, before[i]) {
			return group
		}
	}
	return nil
}

func (s selector) String() string {
	var text strings.Builder
	for _, p := range s {
		text.WriteString(p.before + sizzle.Escape(p.name) + p.after)
	}
	return strings.TrimLeft(text.String(), " ")
}

// names has the number of elements with each name, by its kind: tag, id, class or attribute.
type names map[string]map[string]int

func (n names) add(element *html.Node) {
	n[tag][element.Data]++
	for _, a := range element.Attr {
		name, value := dom.AttrName(&a), a.Val
		n[attribute][name]++
		if name == "id" && value != "" {
			n[id][value]++
		} else if name == "class" {
			for word := range dom.Words(value) {
				n[class][word]++
			}
		}
	}
}

// A change is a selector with one mistake mended.
type change struct {
	selector
	doubt int // changes with less are tried first
}

const (
	newHash    = 2  // the doubt of leaving out the hash of a class
	seemsRight = 3  // the doubt of changing any part but a name that no element has; each slip adds 1
	otherTag   = 4  // the doubt of leaving out a tag, which finds something too easily to be tried sooner
	maxNear    = 16 // names that are tried in place of one
	shortName  = 2  // up to this length a slip makes just another name (td and th), unless it drops a letter of a class
)

// changes is the table of mistakes. It applies each to every part of typed that may be that mistake.
func (s *inquiry) changes(typed selector) (changes []change) {
	for i, p := range typed {
		replace := func(count, doubt int, with ...part) {
			changes = append(changes, change{slices.Concat(typed[:i], with, typed[i+count:]), doubt})
		}
		switch start, argument, _ := strings.Cut(strings.TrimSuffix(p.before, ")"), "("); dom.Lower(start) {
		case child:
			replace(1, seemsRight, p, part{name: "tbody"}, p)
			replace(1, seemsRight, part{before: descendant})
		case ":contains", ":containsown", ":icontains", ":text-is":
			replace(1, seemsRight, part{before: ":icontains(" + padded().ReplaceAllString(argument, "$1$2$3") + ")"})
		case ":has", ":is", ":where":
			for _, inner := range s.changes(parse(argument)) {
				replace(1, inner.doubt, part{before: start + "(" + inner.String() + ")"})
			}
		case tag, id, class, attribute:
			doubt := min(s.names[p.before][p.name], 1) * seemsRight
			for _, kind := range []string{class, id} { // "#price" or "price" for ".price"
				if p.before != kind && p.before != attribute && s.names[kind][p.name] > 0 {
					replace(1, doubt, part{before: kind, name: p.name})
				}
			}
			for classes := s.names.spacedClasses(typed[i:]); len(classes) > 1; classes = classes[:len(classes)-1] {
				replace(2*len(classes)-1, 0, classes...)
			}
			if stem := s.rehashed(p); stem != "" {
				replace(1, doubt+newHash, part{attribute, "class", "*=" + sizzle.Escape(stem) + "]"})
			}
			if p.before == tag && i+1 < len(typed) && typed[i+1].before == class { // ".title" for "h2.title"
				replace(1, otherTag)
			}
			for _, near := range s.near(p) {
				replace(1, doubt+near.slips, part{p.before, near.name, p.after})
			}
		}
	}
	return changes
}

// spacedClasses returns .btn, .big and .red for a selector that starts with ".btn big red" or "btn big red".
func (n names) spacedClasses(s selector) (classes []part) {
	for i := 0; i < len(s) && n[class][s[i].name] > 0; i += 2 {
		if i == 0 && s[i].before != class && s[i].before != tag || i > 0 && (s[i-1].before != descendant || s[i].before != tag) {
			break
		}
		classes = append(classes, part{before: class, name: s[i].name})
	}
	return classes
}

type nearName struct {
	name  string
	slips int
}

// near returns the names that p's may be a slip for, the likeliest first. Another case, or
// the lack of an XML prefix, counts as no slip. Of names with as many slips the longer is the
// likelier, since letters are left out more often than added, and then the commoner.
func (s *inquiry) near(p part) (near []nearName) {
	counts := s.names[p.before]
	if s.compared > maxCompared || !s.spend(visitsToCompareNames*len(counts)) {
		return nil
	}
	s.compared += len(counts)
	for name := range counts {
		slips, isNear := spelling.Slips(p.name, name)
		if _, local, _ := strings.Cut(name, ":"); strings.EqualFold(name, p.name) || strings.EqualFold(local, p.name) {
			slips, isNear = 0, true
		} else if max(len(name), len(p.name)) <= shortName {
			isNear = isNear && p.before != tag && len(name) > len(p.name)
		}
		if isNear && name != p.name {
			near = append(near, nearName{name, slips})
		}
	}
	slices.SortFunc(near, func(a, b nearName) int {
		return cmp.Or(a.slips-b.slips, len(b.name)-len(a.name), counts[b.name]-counts[a.name], strings.Compare(a.name, b.name))
	})
	return near[:min(len(near), maxNear)]
}
