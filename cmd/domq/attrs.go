package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/spelling"
)

// maxNames bounds the names of attributes that are kept to suggest one.
const maxNames = 1024

// noteNames records the attributes of s, with those that were asked for in any case.
func (j *job) noteNames(s *domq.Selection) {
	for _, name := range j.attrs {
		if _, ok := s.Attr(name); ok {
			j.names[name] = true
		}
	}
	for name := range s.Attributes() {
		if len(j.names) < maxNames {
			j.names[name] = true
		}
	}
}

// missingAttrs has a remark for each of wanted that no match had.
func missingAttrs(wanted []string, seen map[string]bool) (remarks []string) {
	names := slices.Sorted(maps.Keys(seen))
	for _, name := range wanted {
		if seen[name] {
			continue
		}
		near := spelling.Nearest(name, names)
		if longer := slices.IndexFunc(names, func(n string) bool { return strings.HasSuffix(dom.Lower(n), dom.Lower(name)) }); near == "" && longer >= 0 {
			near = names[longer] // such as data-src for src
		}
		remark := "no match has the attribute " + name
		if near != "" {
			remark += "; did you mean " + near + "?"
		}
		remarks = append(remarks, remark)
	}
	return remarks
}
