package sizzle

import (
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// The pseudo-classes that read only the start tags of an element and its ancestors, and those
// that read its content too. Any other may read its siblings, or the rest of the document.
const (
	readStartTags = "root lang defined open link any-link header input text button checkbox file image password radio reset submit " +
		"hidden visible required optional"
	readContent = "empty parent has haschild contains icontains containsown text-is matches matchesown"
)

// Early is for matching while a document is read as a stream. At a start tag, the reader
// knows the element's ancestors, but not its content or its siblings. Early returns s without
// its tests of content, such as "item" for "item:has(price)": an element that fails that
// cannot match s, and need not be kept. The error is a [*SyntaxError] if s needs more than
// the element and its ancestors' start tags, as "item + item" does.
func (s *Selector) Early() (*Selector, error) {
	s = s.orBlank()
	groups, err := syntax.Tokenize(s.source, s.custom.has)
	for i := 0; i < len(groups) && err == nil; i++ {
		groups[i], err = s.withoutContentTests(groups[i])
	}
	if err != nil {
		return nil, newSyntaxError(s.source, err)
	}
	c := compiler{Selector: &Selector{source: s.source, dialect: s.dialect, slots: sharedSlots}}
	c.list = c.compileList(groups)
	c.searchList = c.list
	return c.Selector, nil
}

func (s *Selector) withoutContentTests(tokens []syntax.Token) (kept []syntax.Token, err *syntax.Error) {
	subject := 0
	for i, t := range tokens {
		if t.Kind.IsCombinator() {
			subject = i + 1
		}
	}
	for i, t := range tokens {
		switch needs, err := s.needsContent(&t); {
		case err != nil:
			return nil, err
		case needs && i < subject:
			return nil, syntax.Errorf(t.Offset, "a stream cannot test an ancestor with %s: its content is forgotten or yet to come", t.Text)
		case !needs:
			kept = append(kept, t)
		}
	}
	if len(kept) == subject {
		kept = append(kept, syntax.Token{Kind: syntax.Tag, Text: "*"})
	}
	return kept, nil
}

func (s *Selector) needsContent(t *syntax.Token) (needs bool, err *syntax.Error) {
	switch isPseudo := t.Kind == syntax.Pseudo; {
	case !isPseudo && t.Kind != syntax.Child && !isSideways(t.Kind):
		return false, nil
	case !isPseudo:
	case s.custom.has(t.Name):
		if s.custom[t.Name].positional == nil {
			return true, nil
		}
	case t.Name == "not" || t.Name == "is" || t.Name == "where":
		for _, group := range t.List {
			kept, err := s.withoutContentTests(group)
			if err != nil {
				return false, err
			}
			needs = needs || !slices.EqualFunc(kept, group, func(a, b syntax.Token) bool { return a.Text == b.Text })
		}
		return needs, nil
	case dom.HasWord(readStartTags, t.Name):
		return false, nil
	case dom.HasWord(readContent, t.Name) && !slices.ContainsFunc(t.List, startsSideways):
		return true, nil
	}
	return false, syntax.Errorf(t.Offset, "a stream cannot test %s, which depends on elements that are forgotten or yet to come", strings.TrimSpace(t.Text))
}

func isSideways(k syntax.Kind) bool { return k == syntax.Adjacent || k == syntax.Sibling }

// startsSideways reports whether the argument of a :has leads to a sibling.
func startsSideways(group []syntax.Token) bool {
	if len(group) > 1 && group[0].Name == "scope" {
		group = group[1:]
	}
	return isSideways(group[0].Kind)
}
