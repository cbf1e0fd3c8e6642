package sizzle_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

func TestCascadiaRules(t *testing.T) {
	engine := sizzle.NewEngine(sizzle.WithCascadiaRules())
	// The many br elements make the box large enough for the index, and the other names rare.
	root := parse(t, `<main id=m><h2></h2><div id=box><div id=a><p id=b>Green <b id=c>TEA</b></div><p id=d>ΟΔΟΣ</p>`+
		strings.Repeat("<br>", 40)+`<br id=e></div><p id=f></main>`)
	box := sizzle.MustCompile("#box").SelectFirst(root)
	for selector, want := range map[string]string{
		"div":                           "a",
		"div p":                         "b d",
		"main > div > p":                "d",
		"h2 + div p":                    "b d",
		"#m p, #box > #a":               "a b d",
		"#m br:last-child":              "e",
		"#box br:last-child":            "e",
		"h2 ~ * br:last-child":          "e",
		"#box + p":                      "",
		"p:has(main b)":                 "b",
		"div:has(div > p > b, h2 i)":    "a",
		"main p:first":                  "b",
		"div:first div p":               "",
		"> div div p":                   "",
		":scope div p":                  "b",
		"div:has(> p div b)":            "",
		"p:contains(green tea)":         "b",
		"p:contains( 'n Tea' )":         "b",
		"p:contains(green  tea)":        "",
		"p:containsOwn( GREEN ):has(b)": "b",
		"p:containsOwn(οδοσ)":           "d",
		"p:containsOwn(οδος)":           "",
		"p:matches(green)":              "",
	} {
		s, err := engine.Compile(selector)
		require.NoError(t, err)
		assert.Equal(t, want, ids(s.Select(box)...), selector)
		for _, indexed := range []*html.Node{root, box.Parent, box} {
			env := sizzle.Env{Index: sizzle.NewIndex(indexed)}
			for range 8 {
				assert.Equal(t, want, ids(env.Select(s, box)...), "%s with an index of %q", selector, indexed.Data)
			}
		}
	}
}
