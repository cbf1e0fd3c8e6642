package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A field is the argument of --field.
type field struct {
	name, selector string
	isList         bool
	attr, part     string // at most one is set
}

var (
	// attrSuffix leaves alone an "@" in quotes or brackets, or after a backslash.
	attrSuffix = lazy.Regexp(`^(|.*[^\\])@([^\s"'()\[\]@]+)$`)
	partSuffix = lazy.Regexp(`^(|.*[^\\])::(html|outer|next)$`)
)

func (c *config) setFields(arguments []string) error {
	for _, argument := range arguments {
		f, err := parseField(argument)
		switch {
		case err != nil:
			return err
		case slices.ContainsFunc(c.fields, func(other field) bool { return other.name == f.name }):
			return fmt.Errorf("--field %s is given twice", f.name)
		case c.isOriginKey(f.name):
			return fmt.Errorf("--field %s needs another name, since -H or -n adds that key", f.name)
		}
		c.fields = append(c.fields, f)
	}
	return nil
}

func parseField(argument string) (f field, err error) {
	name, selector, ok := strings.Cut(argument, "=")
	f.name, f.isList = strings.CutSuffix(name, "[]")
	if !ok || f.name == "" || strings.Contains(f.name, "[") {
		return f, fmt.Errorf("--field %q is not of the form name=SELECTOR[@attr]", argument)
	}
	if parts := attrSuffix().FindStringSubmatch(selector); parts != nil {
		selector, f.attr = parts[1], parts[2]
	} else if parts := partSuffix().FindStringSubmatch(selector); parts != nil {
		selector, f.part = parts[1], parts[2]
	}
	f.selector = selector
	_, err = compile(selector, "in --field, write SELECTOR@", "leave it out: --field reads text by default")
	return f, err
}

// fieldValues returns at most one value unless f is a list.
func (j *job) fieldValues(f field, match *domq.Selection) []string {
	found := match
	if f.selector != "" {
		found = match.Find(f.selector)
	}
	if !f.isList {
		found = found.First()
	}
	values := []string{}
	for _, s := range found.All() {
		if value, ok := j.readField(f, s); ok {
			values = append(values, value)
		}
	}
	return values
}

func (j *job) readField(f field, s *domq.Selection) (value string, present bool) {
	switch {
	case f.attr != "":
		return j.attribute(s, f.attr)
	case f.part == "html":
		return s.HTML(), true
	case f.part == "outer":
		return j.markup(s), true
	case f.part == "next":
		return s.NextText(), true
	}
	return s.CleanText(), true
}
