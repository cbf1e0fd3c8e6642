package sizzle

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// Explain describes how s is run: where candidates come from, in which
// direction they are matched, and the order of the tests. It is for people to
// read, and its wording may change.
func (s *Selector) Explain() string {
	s = s.orBlank()
	groups := make([][]stage, 0, len(s.list.plain)+len(s.list.positional))
	for _, c := range s.list.plain {
		groups = append(groups, []stage{{chain: c}})
	}
	groups = append(groups, s.list.positional...)

	var b strings.Builder
	fmt.Fprintf(&b, "selector %s\n", s.source)
	for i, stages := range groups {
		if len(groups) > 1 {
			fmt.Fprintf(&b, "group %d\n", i+1)
		}
		for j, stage := range stages {
			if j > 0 {
				b.WriteString("  then from those, left to right\n")
			}
			stage.explain(&b)
		}
	}
	switch {
	case len(groups) == 0:
		b.WriteString("  matches nothing\n")
	case len(groups) > 1:
		b.WriteString("merge the groups in document order\n")
	}
	return b.String()
}

var (
	forwards = map[syntax.Kind]string{
		self: "the context itself", syntax.ChildOf: "children", syntax.Adjacent: "next sibling", syntax.Sibling: "later siblings",
	}
	backwards = map[syntax.Kind]string{
		syntax.Descendant: "any ancestor", syntax.ChildOf: "parent", syntax.Adjacent: "previous sibling", syntax.Sibling: "any earlier sibling",
	}
)

func (s stage) explain(b *strings.Builder) {
	c := s.chain
	for ; len(c) > 0 && c.isRelative(); c = c[1:] {
		fmt.Fprintf(b, "  step left to right to %s: %s\n", forwards[c[0].relation], c[0].tests())
	}
	if len(c) > 0 {
		c.explainSearch(b)
	}
	for i, f := range s.filters {
		fmt.Fprintf(b, "  filter the set: %s", f.text)
		if i == 0 && f.enough != noLimit {
			fmt.Fprintf(b, " (the search stops at match %d)", f.enough)
		}
		b.WriteByte('\n')
	}
}

func (c chain) explainSearch(b *strings.Builder) {
	last := len(c) - 1
	if keys := c[last:].keys(); keys == "" {
		b.WriteString("  seed: every element\n")
	} else {
		fmt.Fprintf(b, "  seed: %s from the index, or else a walk\n", keys)
	}
	if keys := c[:last].keys(); keys != "" {
		fmt.Fprintf(b, "  narrow the seed: to the reach of %s, if rarer\n", keys)
	}
	fmt.Fprintf(b, "  match right to left: %s\n", c[last].tests())
	for i := last; i > 0; i-- {
		fmt.Fprintf(b, "    %s: %s\n", backwards[c[i].relation], c[i-1].tests())
	}
}

// keys describes what c can look up in the index, with what is likely to be rarest first.
func (c chain) keys() string {
	var texts []string
	for _, kind := range []struct{ sigil, name string }{{"#", "id"}, {".", "class"}, {"[", "attribute"}, {"", "tag"}} {
		for _, s := range slices.Backward(c) {
			for _, k := range s.keys {
				if isTag := k.text == s.tag.text; isTag == (kind.sigil == "") && strings.HasPrefix(k.text, kind.sigil) {
					texts = append(texts, kind.name+" "+k.text)
				}
			}
		}
	}
	if len(texts) > 1 {
		return "the rarest of (" + strings.Join(texts, ", ") + ")"
	}
	return strings.Join(texts, "")
}

func (s *step) tests() string {
	var texts []string
	if s.tag.text != "" {
		texts = append(texts, s.tag.text)
	}
	for _, cond := range s.conditions {
		texts = append(texts, cond.text)
	}
	if texts == nil {
		return "*"
	}
	return strings.Join(texts, ", then ")
}
