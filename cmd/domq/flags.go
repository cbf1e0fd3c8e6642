package main

import (
	"errors"
	"fmt"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/sizzle"
)

const defaultTimeout = 30 * time.Second

const synopsis = `Usage: domq [flags] SELECTOR [FILE|URL]...

Prints the elements that match a jQuery selector, as HTML unless a flag says
otherwise. Reads standard input if there is no FILE or URL, or for "-".
The exit status is 0 if anything matched, 1 if nothing did, 2 on an error.

Flags:
`

const examples = `
Examples:
  domq --text 'h1, h2' page.html
  domq --attr href --base https://example.com/ 'a[href$=".pdf"]' < page.html
  domq --table 'table:contains(Price):last' page.html > prices.csv
  domq item --field title=title --field 'audio=enclosure@url' feed.xml
  domq --remove 'script, .ad' article https://example.com/story`

// A config is the command line.
type config struct {
	flags    *pflag.FlagSet
	selector *sizzle.Selector
	sources  []string

	text, count, path, json, table bool
	attr                           string
	fields                         []field

	remove   []string
	base     *url.URL
	encoding string
	xml      bool
	timeout  time.Duration

	explain, version, help bool
}

// A field is the argument of --field.
type field struct{ name, selector, attr string }

func (c *config) usage() string { return synopsis + c.flags.FlagUsages() + examples }

func (c *config) parse(args []string) (err error) {
	f := pflag.NewFlagSet("domq", pflag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.SortFlags, c.flags = false, f
	f.BoolVarP(&c.text, "text", "t", false, "print the readable text")
	f.StringVarP(&c.attr, "attr", "a", "", "print the attribute `NAME`")
	f.BoolVarP(&c.count, "count", "c", false, "print the number of matches")
	f.BoolVar(&c.path, "path", false, "print a selector that finds just that element")
	f.BoolVar(&c.json, "json", false, "print a line of JSON with tag, attrs, text and html")
	f.BoolVar(&c.table, "table", false, "print tables as CSV")
	fields := f.StringArrayP("field", "f", nil, "print a line of JSON with `name=SELECTOR[@attr]`; repeatable")
	f.StringArrayVarP(&c.remove, "remove", "r", nil, "first remove what matches `SELECTOR`; repeatable")
	base := f.StringP("base", "b", "", "make printed links absolute against `URL`")
	f.StringVar(&c.encoding, "encoding", "", "read the input as `LABEL`, such as shift_jis")
	f.BoolVar(&c.xml, "xml", false, "read XML; automatic for feeds unless --xml=false")
	f.DurationVar(&c.timeout, "timeout", defaultTimeout, "give up on a URL after this long")
	f.BoolVar(&c.explain, "explain", false, "print how the selector is run, and read nothing")
	f.BoolVar(&c.version, "version", false, "print the version")
	f.BoolVarP(&c.help, "help", "h", false, "print this help")

	switch err = f.Parse(args); {
	case err != nil:
		return fmt.Errorf("%w; see domq --help", err)
	case c.help || c.version:
		return nil
	case strings.TrimSpace(f.Arg(0)) == "":
		return errors.New("no selector. Usage: domq [flags] SELECTOR [FILE|URL]...; see domq --help")
	}
	if c.selector, err = sizzle.Compile(f.Arg(0)); err != nil {
		return err
	}
	if c.sources = f.Args()[1:]; len(c.sources) == 0 {
		c.sources = []string{"-"}
	}
	if *base != "" {
		if c.base, err = url.Parse(*base); err != nil || !c.base.IsAbs() || c.base.Opaque != "" {
			return fmt.Errorf("--base %q is not an absolute URL such as https://example.com/", *base)
		}
	}
	for _, argument := range *fields {
		if err := c.addField(argument); err != nil {
			return err
		}
	}
	return c.check()
}

// attrSuffix leaves alone an "@" in quotes or brackets, or after a backslash.
var attrSuffix = regexp.MustCompile(`^(|.*[^\\])@([^\s"'()\[\]@]+)$`)

func (c *config) addField(argument string) error {
	name, selector, ok := strings.Cut(argument, "=")
	if !ok || name == "" || strings.Contains(name, "[") {
		return fmt.Errorf("--field %q is not of the form name=SELECTOR[@attr]", argument)
	}
	if slices.ContainsFunc(c.fields, func(f field) bool { return f.name == name }) {
		return fmt.Errorf("--field %s is given twice", name)
	}
	f := field{name: name, selector: selector}
	if parts := attrSuffix.FindStringSubmatch(selector); parts != nil {
		f.selector, f.attr = parts[1], parts[2]
	}
	c.fields = append(c.fields, f)
	_, err := sizzle.Compile(f.selector)
	return err
}

func (c *config) check() error {
	outputs := slices.DeleteFunc([]string{"text", "attr", "count", "path", "json", "table", "field"}, func(name string) bool {
		return !c.flags.Changed(name) || name == "json" && c.fields != nil // fields are JSON anyway
	})
	switch {
	case len(outputs) > 1:
		return fmt.Errorf("--%s and --%s cannot be used together", outputs[0], outputs[1])
	case c.flags.Changed("attr") && c.attr == "":
		return errors.New("--attr needs the name of an attribute")
	case c.timeout <= 0:
		return errors.New("--timeout must be more than zero")
	}
	for _, selector := range c.remove {
		if _, err := sizzle.Compile(selector); err != nil {
			return err
		}
	}
	return decode.CheckLabel(c.encoding)
}
