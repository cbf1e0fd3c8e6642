package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/net/http/httpguts"

	"github.com/go-domq/domq/cmd/domq/internal/like"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/sizzle"
)

const defaultTimeout = 30 * time.Second

// A config is the command line.
type config struct {
	flags    *pflag.FlagSet
	selector *sizzle.Selector
	sources  []string

	text, count, path, json, csv, table, page bool
	attrs                                     []string
	fields                                    []field
	pretty, withFilename, lineNumber          bool

	examples  []string // of --like
	row       []like.Field
	goProgram bool

	remove   []string
	base     *url.URL
	absolute bool // set by --base too

	encoding, until                          string
	xml, repair, stream, noscript, templates bool
	header                                   http.Header
	timeout                                  time.Duration

	explain, version, help bool
}

// parse gives the flags no descriptions: those are in help.
func (c *config) parse(args []string) error {
	f := pflag.NewFlagSet("domq", pflag.ContinueOnError)
	f.SetOutput(io.Discard)
	c.flags = f
	for names, value := range map[string]*bool{
		"text t": &c.text, "count c": &c.count, "path": &c.path, "json": &c.json, "csv": &c.csv, "table": &c.table, "page": &c.page,
		"pretty": &c.pretty, "with-filename H": &c.withFilename, "line-number n": &c.lineNumber, "absolute": &c.absolute,
		"xml": &c.xml, "repair": &c.repair, "stream": &c.stream, "noscript": &c.noscript, "templates": &c.templates,
		"go": &c.goProgram, "explain": &c.explain, "version": &c.version, "help h": &c.help,
	} {
		name, letter, _ := strings.Cut(names, " ")
		f.BoolVarP(value, name, letter, false, "")
	}
	f.StringArrayVarP(&c.attrs, "attr", "a", nil, "")
	f.StringArrayVarP(&c.remove, "remove", "r", nil, "")
	f.StringArrayVar(&c.examples, "like", nil, "")
	row := f.StringArray("like-row", nil, "")
	f.StringVar(&c.encoding, "encoding", "", "")
	f.StringVar(&c.until, "until", "", "")
	f.DurationVar(&c.timeout, "timeout", defaultTimeout, "")
	fields, headers, base := f.StringArrayP("field", "f", nil, ""), f.StringArray("header", nil, ""), f.StringP("base", "b", "", "")

	if err := f.Parse(args); err != nil {
		return fmt.Errorf("%w; see domq --help", err)
	}
	if c.help || c.version {
		return nil
	}
	return cmp.Or(c.setExamples(*row), c.setArguments(f.Args()), c.setBase(*base), c.setFields(*fields), c.setHeader(*headers), c.checkCombination(), c.checkValues())
}

func (c *config) setArguments(args []string) (err error) {
	if !c.page && !c.hasExamples() {
		if len(args) == 0 || strings.TrimSpace(args[0]) == "" {
			return errors.New("no selector. Usage: domq [flags] SELECTOR [FILE|URL]...; see domq --help")
		}
		c.selector, err = compile(args[0], "use --attr ", "use --text")
		args = args[1:]
	}
	if c.sources = args; len(args) == 0 {
		c.sources = []string{stdinSource}
	}
	return err
}

func (c *config) setBase(base string) (err error) {
	if base == "" {
		return nil
	}
	if c.base, err = url.Parse(base); err != nil || !c.base.IsAbs() || c.base.Opaque != "" {
		return fmt.Errorf("--base %q is not an absolute URL such as https://example.com/", withoutPassword(base))
	}
	c.absolute = true
	return nil
}

func (c *config) setHeader(lines []string) error {
	c.header = http.Header{}
	for _, line := range lines {
		name, value, ok := strings.Cut(line, ":")
		if !ok || !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(value) {
			return errors.New("--header needs the form 'Name: value', on one line") // the value may be a secret
		}
		c.header.Add(name, strings.TrimSpace(value))
	}
	return nil
}

// exclusions lists sets of flags of which at most one may be given.
var exclusions = []string{
	"text attr count path table field page", "text attr count path json page", "json csv",
	"pretty text", "pretty attr", "pretty count", "pretty path", "pretty table",
	"until page", "until stream", "stream page", "stream path", "stream line-number", "page with-filename", "page line-number", "page explain", "count line-number",
}

// notWithExamples lists the flags that need a selector, or print something else than --like does.
const notWithExamples = "text attr count path table field page json csv pretty with-filename line-number stream explain"

func (c *config) checkCombination() error {
	sets := slices.Clone(exclusions)
	for name := range strings.FieldsSeq(notWithExamples) {
		sets = append(sets, "like like-row "+name)
	}
	for _, set := range sets {
		given := slices.DeleteFunc(strings.Fields(set), func(name string) bool {
			value := c.flags.Lookup(name).Value
			return !c.flags.Changed(name) || value.Type() == "bool" && value.String() == "false"
		})
		if len(given) > 1 {
			return fmt.Errorf("--%s and --%s cannot be used together", given[0], given[1])
		}
	}
	if c.csv && c.fields == nil && !c.table {
		return errors.New("--csv needs its columns: give -f name=SELECTOR for each, or use --table")
	}
	if c.stream && c.flags.Changed("xml") && !c.xml {
		return errors.New("--stream reads only XML")
	}
	return nil
}

func (c *config) checkValues() error {
	switch {
	case slices.Contains(c.attrs, ""):
		return errors.New("--attr needs the name of an attribute")
	case c.flags.Changed("until") && strings.TrimSpace(c.until) == "":
		return errors.New("--until needs a selector, such as head")
	case c.timeout <= 0:
		return errors.New("--timeout must be more than zero")
	}
	for _, selector := range c.remove {
		if _, err := sizzle.Compile(selector); err != nil {
			return err
		}
	}
	if c.stream && c.selector != nil {
		if _, err := c.selector.Early(); err != nil {
			return err
		}
	}
	return cmp.Or(checkUntil(c.until), decode.CheckLabel(c.encoding))
}

// checkUntil fails before any source is read, where the loader would fail once for each.
func checkUntil(selector string) error {
	compiled, err := sizzle.Compile(selector)
	if err != nil {
		return err
	}
	if _, err := compiled.Early(); err != nil {
		return fmt.Errorf("--until has the limits of --stream: %s", describe(err))
	}
	return nil
}
