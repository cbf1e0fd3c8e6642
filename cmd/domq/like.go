package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/cmd/domq/internal/like"
)

// hasExamples reports whether the command is to find selectors, and not to run one.
func (c *config) hasExamples() bool { return c.flags.Changed("like") || c.flags.Changed("like-row") }

func (c *config) setExamples(rowArguments []string) error {
	if slices.ContainsFunc(c.examples, like.IsBlank) {
		return errors.New("--like needs a text that is on the page")
	}
	for _, argument := range rowArguments {
		name, example, _ := strings.Cut(argument, "=")
		switch {
		case name == "" || strings.Contains(name, "[") || like.IsBlank(example):
			return fmt.Errorf("--like-row %q is not of the form name=TEXT", argument)
		case slices.ContainsFunc(c.row, func(other like.Field) bool { return other.Name == name }):
			return fmt.Errorf("--like-row %s is given twice", name)
		}
		c.row = append(c.row, like.Field{Name: name, Example: example})
	}
	if c.goProgram && c.row == nil {
		return errors.New("--go needs the values of a row: give --like-row name=TEXT for each")
	}
	return nil
}

// givenEncoding returns the encoding that a program must be told, since it gets only the page's bytes.
func (j *job) givenEncoding(doc *domq.Document) string {
	const utf8Name = "utf-8"
	switch {
	case j.fragmentEncoding == utf8Name:
		return ""
	case j.fragmentEncoding != "":
		return j.fragmentEncoding
	case j.encoding == "" && isURL(j.source) && doc.Encoding() != utf8Name:
		return doc.Encoding()
	}
	return j.encoding
}

// suggest prints what --like or --like-row finds in the loaded pages.
func (c *command) suggest(pages []like.Source) error {
	if c.row == nil {
		suggestions, err := like.Selectors(pages, c.examples)
		for _, suggestion := range suggestions {
			c.write(fmt.Appendf(nil, "%s\t%d\t%s\n", suggestion.Selector, suggestion.Count, strings.Join(suggestion.Values, " · ")))
		}
		return err
	}
	scraper, err := like.Rows(pages, c.row)
	if err != nil {
		return err
	}
	output := scraper.Command(c.repeatedArguments()) + "\n"
	if c.goProgram {
		if output, err = scraper.Program(); err != nil {
			return err
		}
	}
	c.write([]byte(output))
	if c.terminal {
		c.complain(scraper.Summary())
	}
	if !c.goProgram && (len(c.header) > 0 || slices.ContainsFunc(c.sources, func(s string) bool { return displayName(s) != s && isURL(s) })) {
		c.complain("headers and passwords are never printed: add yours to the command")
	}
	return nil
}

// repeatedArguments returns the flags and sources that a printed command needs to read the same input.
func (c *config) repeatedArguments() (arguments []string) {
	c.flags.Visit(func(f *pflag.Flag) {
		values := []string{f.Value.String()}
		if list, ok := f.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			switch {
			case f.Name == "like-row" || f.Name == "go" || f.Name == "header":
			case f.Value.Type() == "bool" && value == "true":
				arguments = append(arguments, "--"+f.Name)
			case f.Name == "base":
				arguments = append(arguments, "--base="+withoutPassword(value))
			default:
				arguments = append(arguments, "--"+f.Name+"="+value)
			}
		}
	})
	if c.flags.ArgsLenAtDash() >= 0 {
		arguments = append(arguments, "--")
	}
	for _, source := range c.flags.Args() {
		if isURL(source) {
			source = withoutPassword(source)
		}
		arguments = append(arguments, source)
	}
	return arguments
}
