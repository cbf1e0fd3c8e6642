package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/spelling"
	"github.com/go-domq/domq/sizzle"
)

// maxNames bounds the names of attributes that are kept to suggest one.
const maxNames = 1024

// noteNames records the attributes of s, with those that were asked for in any case.
func (j *job) noteNames(s *domq.Selection) {
	if j.names == nil {
		j.names = map[string]bool{}
	}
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

// explainNoMatch says, for each comma group of a selector that matched nothing, which
// of its tokens left no element.
func explainNoMatch(doc *domq.Document, selector string) (reports []string) {
	groups, _ := sizzle.Tokenize(selector) // it has compiled
	for i, tokens := range groups {
		groupEnd := len(selector)
		if i+1 < len(groups) {
			groupEnd = strings.LastIndexByte(selector[:groups[i+1][0].Offset], ',')
		}
		lastGood := ""
		for j, token := range tokens {
			end := groupEnd
			if j+1 < len(tokens) {
				if end = tokens[j+1].Offset; len(token.Type) == 1 {
					continue // a combinator is no step by itself
				}
			}
			prefix := strings.TrimSpace(selector[tokens[0].Offset:end])
			count := doc.Find(prefix).Length()
			if count == 0 {
				reports = append(reports, fmt.Sprintf(`no match: %s"%s" finds nothing`, lastGood, prefix))
				break
			}
			lastGood = fmt.Sprintf(`"%s" finds %d, but `, prefix, count)
		}
	}
	return reports
}
