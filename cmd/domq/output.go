package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"regexp"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
	"github.com/go-domq/domq/internal/dom"
)

func (c *command) printMatches(found *domq.Selection) error {
	if c.count {
		return nil
	}
	if printsMarkup := !c.text && !c.path && !c.table && c.attr == "" && c.fields == nil; printsMarkup && c.base != nil {
		makeLinksAbsolute(found)
	}
	for _, s := range found.All() {
		switch {
		case c.text:
			c.print(s.CleanText())
		case c.path:
			c.print(s.Path())
		case c.attr != "":
			if value := c.attribute(s, c.attr); value != nil {
				c.print(*value)
			}
		case c.table:
			if err := c.printTable(s); err != nil {
				return err
			}
		case c.fields != nil:
			c.printFields(s)
		case c.json:
			c.printElement(s)
		default:
			c.print(s.OuterHTML())
		}
	}
	return nil
}

// attribute returns nil if s lacks it.
func (c *command) attribute(s *domq.Selection, name string) *string {
	value, ok := s.Attr(name)
	if !ok {
		return nil
	}
	if c.base != nil {
		value = absolute(s, name, value)
	}
	return &value
}

// An object is JSON whose keys keep their order.
type object struct{ members []string }

// add takes a string, a *string or a json.RawMessage.
func (o *object) add(key string, value any) {
	o.members = append(o.members, toJSON(key)+":"+toJSON(value))
}

func (o *object) String() string { return "{" + strings.Join(o.members, ",") + "}" }

func toJSON(value any) string {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // text always encodes
	return strings.TrimSuffix(b.String(), "\n")
}

func (c *command) printElement(s *domq.Selection) {
	var element, attrs object
	for _, a := range s.Node(0).Attr {
		attrs.add(dom.AttrName(&a), a.Val)
	}
	element.add("tag", s.TagName())
	element.add("attrs", json.RawMessage(attrs.String()))
	element.add("text", s.CleanText())
	element.add("html", s.OuterHTML())
	c.print(element.String())
}

func (c *command) printFields(s *domq.Selection) {
	var record object
	for _, f := range c.fields {
		source := s
		if f.selector != "" {
			source = s.Find(f.selector).First()
		}
		var value *string
		if f.attr != "" {
			value = c.attribute(source, f.attr)
		} else if source.Exists() {
			value = new(source.CleanText())
		}
		record.add(f.name, value)
	}
	c.print(record.String())
}

func (c *command) printTable(s *domq.Selection) error {
	rows, err := extract.Table(s)
	if err != nil {
		return err
	}
	if c.tables++; c.tables > 1 {
		c.print("")
	}
	w := csv.NewWriter(c.stdout)
	for _, row := range rows {
		if len(row) == 1 && row[0] == "" {
			c.print(`""`) // a blank line would be no row at all
			continue
		}
		for i, cell := range row {
			row[i] = defused(cell)
		}
		_ = w.Write(row) // stdout keeps the error
		w.Flush()
	}
	return nil
}

var (
	formulaStart = regexp.MustCompile(`^[\s\p{Z}]*[-=+@＝＋－＠]`)
	signedNumber = regexp.MustCompile(`^[-+](\p{Sc}?[.,]?\d[\d.,\p{Zs}]*([eE][-+]?\d+)?[%\p{Sc}]?)?$`)
)

// defused puts an apostrophe before a cell that a spreadsheet would run.
func defused(cell string) string {
	if formulaStart.MatchString(cell) && !signedNumber.MatchString(cell) {
		return "'" + cell
	}
	return cell
}
