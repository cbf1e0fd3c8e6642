package htmlparse

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// withIDs gives each tag that has a # an id of its own, so that a tree shows which tag made which element.
func withIDs(source string) string {
	for i := 0; strings.Contains(source, "#"); i++ {
		source = strings.Replace(source, "#", fmt.Sprintf(` title=t id="%d"`, i), 1)
	}
	return source
}

// isPaired reports whether source is parsed once, with its attributes lifted.
func isPaired(source string) bool {
	m := newMarker(source, allMarks, true)
	_, err := new(Parser).parseMarked(m, nil)
	return err == nil && m.made.tags > 0
}

func TestUntidyPagesArePairedOrParsedAgain(t *testing.T) {
	nestedLink := "<a id=same>" + strings.Repeat("<div>", 9)
	for source, want := range map[string]bool{
		"<ul#><li#><a#>copied<li#>x</ul>":                  true,
		"<b><div#>moved</b></div><div#>":                   true,
		"</p><p#></br><br#><form#>":                        true,
		"<table#><td#>implied<table#><col#></table><div#>": true,
		"<head></head><meta#><template#><div#></template>": true,
		"<svg#><clipPath#/><a#/></svg><div#>":              true,

		"<p#><td#>ignored":                               false,
		"<form#><form#>":                                 false,
		"<table><td><div#></div></td><div#>moved":        false,
		"<template><tr><input#><input# type='hidden'>":   false,
		"<div#><frameset><div#>":                         false,
		"<select#><select#><select#>":                    false,
		"<image#>":                                       false,
		"<meta#><svg><html><desc><table></table><meta#>": false,
		strings.Repeat(nestedLink, 4) + strings.Repeat("</div>", 36) + "x": false,
		strings.Repeat("<div#>", 600):                                      false,
	} {
		source = withIDs(source)
		assert.Equal(t, want, isPaired(source), "%.80s", source)
		requireSameWithAttrsLifted(t, source, "")
	}
}

func TestANumberThatIsLostIsNoticed(t *testing.T) {
	m := newMarker(`<a href="h"></a>`, allMarks, true)
	m.rewrite(htmlscan.Scanner{})
	assert.ErrorIs(t, m.check(m.restore(plainParse(t, "<a></a>"))), errMismarked)
}

var pairingSoup = slices.Concat(
	tagsOf("a b p div li table tbody tr td caption colgroup template select option form svg desc head body html frameset button nobr"),
	strings.Split("<a#>|<a#>|<b#>|<p#>|<div#>|<div#>|<div#>|<li#>|<span#>|<img#>|<image#>|<br#>|</br>|<meta#>|<script#></script>|"+
		"<table#>|<tr#>|<td#>|<col#>|<template#>|<form#>|<input#>|<input# type='hidden'>|<select#>|<option#>|<frame#>|<body#>|"+
		"<svg#>|<svg#/>|<g# viewbox='0'/>|<math#><mi#></mi></math>|<title#></title>|<a id=same>|<div><div><div>|x| ", "|"),
)

var pairingContexts = strings.Split(",,,,,,div,table,tbody,tr,td,caption,colgroup,select,template,html,body", ",")

// withAttrs writes a tree with its attributes in their order.
func withAttrs(root *html.Node) (nodes []string) {
	for w := dom.Walk(root); w.Next(); {
		nodes = append(nodes, fmt.Sprint(w.Leaving, w.Node.Namespace, w.Node.Data, w.Node.Attr))
	}
	return nodes
}

// requireSameWithAttrsLifted parses a document if contextName is "".
func requireSameWithAttrsLifted(t *testing.T, source, contextName string) {
	var context *html.Node
	if contextName != "" {
		context = Element(contextName)
	}
	want, err := new(Parser).parseMarked(newMarker(source, keptAttrs, true), context)
	if err != nil {
		return
	}
	got, err := new(Parser).tryLevels(source, context, true)
	require.NoError(t, err)
	require.Equal(t, withAttrs(want.root), withAttrs(got.root), "in %q: %s", contextName, source)
}

func requirePairedRightly(t *testing.T, choices []byte, context byte) (source string) {
	for _, choice := range choices[:min(len(choices), 64)] {
		source += pairingSoup[int(choice)%len(pairingSoup)]
	}
	source = withIDs(source)
	requireSameWithAttrsLifted(t, source, pairingContexts[int(context)%len(pairingContexts)])
	return source
}

func TestNoElementGetsAnothersAttributes(t *testing.T) {
	tries := rounds(5000)
	random := rand.New(rand.NewPCG(1, 1))
	paired := 0
	for range tries {
		choices := make([]byte, random.IntN(16))
		for i := range choices {
			choices[i] = byte(random.IntN(len(pairingSoup)))
		}
		if isPaired(requirePairedRightly(t, choices, byte(random.Uint32()))) {
			paired++
		}
	}
	assert.Greater(t, paired, tries/5, "the soup is too untidy to test pairing")
}

func FuzzPairing(f *testing.F) {
	f.Add([]byte("a table, some rows and a few links"), byte(0))
	f.Fuzz(func(t *testing.T, choices []byte, context byte) { requirePairedRightly(t, choices, context) })
}
