package main

import (
	"regexp"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
)

var (
	linkAttribute = regexp.MustCompile(`(?i)^(action|background|cite|data|formaction|poster|(.*[-:])?(href|src|url))$`)
	// imageCandidate is one entry of a srcset: separators, a URL, its descriptor.
	imageCandidate = regexp.MustCompile(`([\s,]*)(\S*[^\s,])((?:\s+[^,]*)?)`)
)

// absolute returns the value of one of s's attributes, with any links resolved.
func absolute(s *domq.Selection, name, value string) string {
	switch {
	case linkAttribute.MatchString(name):
		return s.AbsURL(name)
	case strings.HasSuffix(dom.Lower(name), "srcset"):
		return imageCandidate.ReplaceAllStringFunc(value, func(candidate string) string {
			parts := imageCandidate.FindStringSubmatch(candidate)
			return parts[1] + s.ResolveURL(parts[2]) + parts[3]
		})
	}
	return value
}

func makeLinksAbsolute(found *domq.Selection) {
	for _, s := range found.Find("*").AddBack().All() {
		attrs := s.Node(0).Attr
		for i := range attrs {
			attrs[i].Val = absolute(s, dom.AttrName(&attrs[i]), attrs[i].Val)
		}
	}
}
