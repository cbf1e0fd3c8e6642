package main

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/markup/xmlparse"
	"github.com/go-domq/domq/internal/nomatch"
	"github.com/go-domq/domq/internal/text/lazy"
	"github.com/go-domq/domq/sizzle"
)

// describe words an error for a person. Where the library advises an option, it advises a flag.
func describe(err error) string {
	var (
		badSelector *sizzle.SyntaxError
		badXML      *xml.SyntaxError
		tooLarge    *domq.TooLargeError
	)
	switch {
	case errors.As(err, &badSelector):
		return withCaret(badSelector)
	case errors.As(err, &badXML) && errors.Is(err, xmlparse.ErrRepairable):
		return badXML.Error() + " (--repair would mend this)"
	case errors.As(err, &tooLarge):
		return fmt.Sprintf("the input is too large: it exceeds the limit of %d bytes (--stream reads longer XML)", tooLarge.Limit)
	}
	return strings.TrimPrefix(err.Error(), "domq: ")
}

// commandHints has the hints whose remedy is another on the command line.
var commandHints = map[string]string{
	nomatch.InNoscript: "the match is inside a noscript: add --noscript",
	nomatch.InTemplate: "the match is inside a template: add --templates",
	nomatch.FeedAsHTML: "this is a feed that was loaded as HTML: add --xml",
}

// explainNoMatch says what Require would, with selectors as they are typed and not as Go strings.
func explainNoMatch(doc *domq.Document, selector string) string {
	d := nomatch.Of(doc.Find(selector))
	d.Hint = cmp.Or(commandHints[d.Hint], d.Hint)
	return `"` + selector + `" found nothing` + d.Describe(func(s string) string { return `"` + s + `"` })
}

// valueSyntax is how Scrapy and pup ask for an attribute, whose name is captured, or for text.
var valueSyntax = lazy.Regexp(`(?:::attr\(\s*["']?|\battr\{)([^\s"')}]*)|::text\b|\btext\{`)

// compile is sizzle.Compile. For a selector that asks for a value as other tools do, it gives
// the command's own error, since the library's advises a method. attrAdvice goes before the
// name of an attribute.
func compile(selector, attrAdvice, textAdvice string) (*sizzle.Selector, error) {
	compiled, err := sizzle.Compile(selector)
	var bad *sizzle.SyntaxError
	if !errors.As(err, &bad) {
		return compiled, err
	}
	for _, at := range valueSyntax().FindAllStringSubmatchIndex(selector, -1) {
		if bad.Offset < at[0] || bad.Offset > at[1] {
			continue
		}
		advice := "to read text, " + textAdvice
		if at[2] >= 0 {
			advice = "to read an attribute, " + attrAdvice + selector[at[2]:at[3]]
		}
		return nil, &sizzle.SyntaxError{Selector: selector, Offset: bad.Offset, Msg: "a selector only finds elements; " + advice}
	}
	return nil, err
}

// withCaret shows the selector, and points at its mistake.
func withCaret(bad *sizzle.SyntaxError) string {
	const context = 70 // characters shown on either side
	before, after := []rune(bad.Selector[:bad.Offset]), []rune(bad.Selector[bad.Offset:])
	before, after = before[max(len(before)-context, 0):], after[:min(len(after), context)]
	shown := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(before)+string(after))
	return fmt.Sprintf("bad selector: %s\n  %s\n  %s^", bad.Msg, shown, strings.Repeat(" ", columns(before)))
}

func columns(text []rune) (count int) {
	for _, r := range text {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			count += 2
		} else if !unicode.Is(unicode.Mn, r) {
			count++
		}
	}
	return count
}
