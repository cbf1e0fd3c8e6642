package compat

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

const (
	spaceIsContent = "white space is content"
	caselessValue  = "HTML lists attributes whose values ignore case"
	langCase       = "languages ignore case"
	attrPrefix     = "a prefix is part of an attribute's name"
	tagCapitals    = "SVG's names have capitals"
	attrCapitals   = "SVG's attributes have capitals"
)

// summary gives each difference as the element's id, + if domq finds it or else -, and the reason.
func summary(list []Difference) (lines []string) {
	for _, d := range list {
		id, _ := sizzle.Attr(d.Node, "id")
		lines = append(lines, id+map[bool]string{true: "+", false: "-"}[d.InDomq]+d.Reason)
	}
	return lines
}

func TestReasonIsThatOfTheElementAndThePart(t *testing.T) {
	root := parse(t, `<div id=a lang=EN><p id=b> </p><p id=c>Tea</p><input id=d type=TEXT><p id=e></p></div>
		<template id=f><p id=g></p></template><svg><a id=h xlink:href=x /></svg>`)
	for selector, want := range map[string][]string{
		"div > p":                      nil,
		"p:empty, [type=text]":         {"b-" + spaceIsContent, "d+" + caselessValue, "g-" + templateContent},
		"div > p:not(:empty)":          {"b+" + spaceIsContent},
		"p:empty + p":                  {"c-" + spaceIsContent},
		"[type=text] ~ p:empty":        {"e+" + caselessValue},
		"div:has([type=text])":         {"a+" + caselessValue},
		"div:has(body p)":              {"a-" + outsideScope},
		"template:has(p)":              {"f-" + templateContent},
		"template:empty":               {"f+" + templateContent},
		"div:lang(en) > #e":            {"e+" + langCase},
		"svg > :not([href])":           {"h+" + attrPrefix},
		`#c:contains("\54 EA")`:        {"c-" + containsCase},
		"#b:empty, #b":                 nil, // a departure that changes nothing
		"#b:empty:root, #b:lang(en)":   {"b+" + langCase},
		"#b:lang(en):root, #b:empty":   {"b-" + spaceIsContent},
		"#b:not(:empty):not(:lang(x))": {"b+" + spaceIsContent},
	} {
		list, err := Compare(root, selector)
		require.NoError(t, err)
		assert.Equal(t, want, summary(list), selector)
	}
}

func TestReasonsOfRareSpellingsAndMarkup(t *testing.T) {
	const firstOption = "a drop-down selects its first option"
	root := parse(t, `<p id=a class=x k=b>tea ΟΔΟΣ<b id=b class=x></b></p>
		<select class=list><datalist><option id=c></datalist><option id=d></select>
		<select class=wrapped><optgroup disabled><div><option id=e></div></optgroup><option id=f></select>`)
	for selector, want := range map[string][]string{
		"p/* c */.x":             {"a+" + commentIsNoSpace, "b-" + commentIsNoSpace},
		"p /* c */.x":            nil,
		"[k=b/* c */]":           nil,
		"p:contains(tea/* c */)": {"a-" + commentIsNoSpace},
		"p:matches(/*c*/tea)":    {"a-" + commentIsNoSpace},
		"[k#=b ]":                {"a+a pattern ends before the spaces that follow it"},
		"p:containsOwn(οδος)":    {"a+" + foldedLetters},
		".list :checked":         {"d+" + firstOption},
		".wrapped :checked":      {"f+" + firstOption},
	} {
		list, err := Compare(root, selector)
		require.NoError(t, err)
		assert.Equal(t, want, summary(list), selector)
	}
}

func TestCompareBelowAnElement(t *testing.T) {
	box := sizzle.MustCompile("div").SelectFirst(parse(t, `<div id=a><p id=b></p><div id=c><p id=d></div></div><p id=e> `))
	for selector, want := range map[string][]string{"div": nil, "div p": {"b-" + outsideScope}, "p:empty": nil} {
		list, err := Compare(box, selector)
		require.NoError(t, err)
		assert.Equal(t, want, summary(list), selector)
	}
}

func TestCompareOnXML(t *testing.T) {
	doc, err := domq.ParseXML(strings.NewReader(`<rss><pubDate id="a"/><guid id="b" isPermaLink="true"/></rss>`))
	require.NoError(t, err)
	list, err := Compare(doc.Node(0), "pubDate, [isPermaLink]")
	require.NoError(t, err)
	assert.Equal(t, []string{"a+" + tagCapitals, "b+" + attrCapitals}, summary(list))
}

func TestErrorNamesTheEngine(t *testing.T) {
	for selector, want := range map[string][]string{
		"li:first":  {"cascadia"},
		"p::before": {"cascadia"},
		"":          {"cascadia"},
		"a/**/b":    {"domq"},
		"a[":        {"domq", "cascadia"},
	} {
		list, err := Compare(parse(t, "<li>"), selector)
		require.Error(t, err, selector)
		assert.Nil(t, list)
		for _, engine := range []string{"domq", "cascadia"} {
			assert.Equal(t, slices.Contains(want, engine), strings.Contains(err.Error(), engine), "%q: %v", selector, err)
		}
		if want[0] == "domq" {
			assert.ErrorAs(t, err, new(*sizzle.SyntaxError))
		}
	}
	_, err := Compare(nil, "p")
	assert.EqualError(t, err, "compat: the root is nil")
}

// A search is an engine, which the tests below break.
type search func(root *html.Node, selector string) []*html.Node

// redefining returns an engine in which a pseudo-class means another selector.
func redefining(name, meaning string) search {
	engine := sizzle.NewEngine(sizzle.WithPseudo(name, func(argument string) (func(*html.Node) bool, error) {
		return sizzle.MustCompile(strings.ReplaceAll(meaning, "ARG", argument)).Match, nil
	}))
	return func(root *html.Node, selector string) []*html.Node {
		compiled, _ := engine.Compile(selector)
		return compiled.Select(root)
	}
}

// misreading returns an engine that takes one piece of syntax for another.
func misreading(written, read string) search {
	return func(root *html.Node, selector string) []*html.Node {
		return sizzle.MustCompile(strings.ReplaceAll(selector, written, read)).Select(root)
	}
}

// Each fault lies beside a known departure: in the same kind of part, or in the same selector.
func TestFaultsOfTheEngineAreUnexplained(t *testing.T) {
	for _, c := range []struct {
		fault            string
		engine           search
		markup, selector string
	}{
		{"nothing is empty", redefining("empty", ":not(*)"), "<p id=x><!--c-->", "p:empty"},
		{"area is no link", redefining("link", "a[href]"), "<link href=a><area id=x href=a>", ":link"},
		{"lang is not inherited", redefining("lang", "[lang|=ARG]"), "<div lang=en><p id=x>", "p:lang(en)"},
		{"lang is any prefix", redefining("lang", "[lang^=ARG]"), "<p id=x lang=ENM>", "p:lang(en)"},
		{"every option is checked", redefining("checked", "option"), "<select><option><option id=x>", ":checked"},
		{"a list box selects", redefining("checked", "option"), "<select size=2><option id=x>", ":checked"},
		{"radio groups ignore forms", redefining("checked", ":not(form) > input"),
			"<form><input id=x type=radio name=r checked></form><input type=radio name=r checked>", ":checked"},
		{"a legend is disabled", redefining("disabled", "[disabled] *"), "<fieldset disabled><legend><input id=x>", "input:disabled"},
		{"buttons are never enabled", redefining("enabled", "input"), "<a href=a></a><button id=x>", ":enabled"},
		{":contains reads own text", redefining("contains", ":containsOwn(ARG)"), "<p id=x><b>tea", "p:contains(tea)"},
		{"all values ignore case", misreading("]", " i]"), "<p id=x title=A>", "[title=a]"},
		{"^= is *=", misreading("^=", "*="), "<input id=x type=TEXT>", "[type^=ex]"},
		{"> is a space", misreading(">", " "), "<div lang=EN><b><p id=x>", "div:lang(en) > p"},
		{"~ is +", misreading("~", "+"), "<p></p><b></b><i id=x>", "p:empty ~ i"},
		{":has reads only children", misreading(":has(", ":has(>"), "<div id=x><b><i><p>", "div:has(i p)"},
		{"SVG is skipped", misreading("a", "a:not(svg *)"), "<svg><a id=x>", "a"},
		{"what follows a template is skipped", misreading("p", "p:first-child"), "<body><template><p></template><p id=x>", "p"},
	} {
		root, theirs := parse(t, c.markup), cascadia.MustCompile(c.selector)
		unexplained := func(found []*html.Node) (ids string) {
			for _, d := range differences(root, subject{selector: c.selector}, found, theirs) {
				if id, _ := sizzle.Attr(d.Node, "id"); d.Reason == "" {
					ids += fmt.Sprintf("<%s>", id)
				}
			}
			return ids
		}
		assert.Empty(t, unexplained(sizzle.MustCompile(c.selector).Select(root)), c.fault)
		assert.Equal(t, "<x>", unexplained(c.engine(root, c.selector)), c.fault)
	}
}

// Whichever right answer an engine gets wrong, no reason may cover it.
func TestNoWrongAnswerHasAReason(t *testing.T) {
	for seed := range uint64(amount(50)) {
		g := newGenerator(seed, full)
		root := parse(t, strings.Join(g.tree(), ""))
		for range 40 {
			selector := strings.Join(g.anySelector(), "")
			right := sizzle.MustCompile(selector).Select(root)
			wrong := slices.DeleteFunc(slices.Collect(root.Descendants()), func(n *html.Node) bool { return slices.Contains(right, n) })
			for _, d := range differences(root, subject{selector: selector}, wrong, cascadia.MustCompile(selector)) {
				require.Empty(t, d.Reason, "seed %d: %s", seed, selector)
			}
		}
	}
}
