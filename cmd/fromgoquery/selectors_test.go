package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhichSelectorsMayFindSomethingElse(t *testing.T) {
	for want, selectors := range map[*kind][]string{
		nil: {
			"td", "table tr > td", "p:has(a b)", "p:contains(Tea)", "div.mainBox #topBar", "[title=':empty']", "a:not(:contains(x))", "[type=text]",
			"p:contains('an iPhone here')", "#row-?", "li:nth-child(?) a", "[title='?']", "p:contains(?)", "h?",
		},
		nowMatches:    {"meta[property=og:title]", "> li", "a:first", "p:visible"},
		badSelector:   {"a[", "a:nonsense"},
		selectorRules: {"p:empty", ":CHECKED", "clipPath", "svg[viewBox]", "[type=TEXT]", "[a^='']", "use[href]"},
		textMatches:   {":contains(a)", "p :contains(a)", "p:has(:matches(a))"},
		selectorData:  {"?", "? a", "a ?", "[property=?]", "a:?", "[title='a'] ?"},
	} {
		for _, selector := range selectors {
			assert.Equal(t, want, selectorKind(strings.ReplaceAll(selector, "?", hole), true), selector)
		}
	}
	assert.Nil(t, selectorKind(":contains(a)", false))
}

func TestSelectorsAreFollowedToTheirCalls(t *testing.T) {
	calls := map[string][]*kind{
		`s.Find(good)`:                     nil,
		`s.Find(bad + " a")`:               {nowMatches},
		`s.Find(data)`:                     {selectorData},
		`s.Find(tags[1])`:                  {nowMatches},
		`s.Find(passed)`:                   nil,
		`s.Find(fmt.Sprintf("#%s", data))`: nil,
		`s.NextFilteredUntil("a", data)`:   {selectorData},
		`_ = s.Attr`:                       {ownMethod},
		`_ = s.Find`:                       {selectorData},
	}
	source := header + "import \"fmt\"\n\nvar good, bad, tags = `p`, `> p`, []string{`a`, `b:first`}\n\nfunc g() { f(nil, fmt.Sprint(), `td`) }\n\n" +
		"func f(s *goquery.Selection, data, passed string) {\n"
	want := map[string][]*kind{}
	for call, kinds := range calls {
		source += call + "\n"
		if kinds != nil {
			want[fmt.Sprint("p.go:", strings.Count(source, "\n"))] = kinds
		}
	}
	_, notes := rewritten(t, map[string]string{"p.go": source + "}\n"})
	assert.Equal(t, want, notes, source)
}
