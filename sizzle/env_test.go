package sizzle

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func parsePage(t *testing.T, markup string) *html.Node {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	return root
}

type allChecked struct{}

func (allChecked) Is(_ *html.Node, pseudoClass string) bool { return pseudoClass == "checked" }

func TestEnv(t *testing.T) {
	root := parsePage(t, `<ul><li>a<li id=x>b</ul><ul><li>c<li><input type=checkbox></ul>`)
	lists := MustCompile("ul").Select(root)

	assert.Equal(t, "ac", Text(Env{}.Select(MustCompile("li:first"), lists[1], nil, lists[0])...))
	assert.Equal(t, "b", Text(Env{Target: "x"}.Select(MustCompile(":target"), root)...))
	assert.Empty(t, MustCompile(":checked").Select(root))
	assert.Len(t, Env{Forms: allChecked{}}.Select(MustCompile(":checked"), root), 1)
	Env{Target: "x"}.Matching(MustCompile(":has(:target)"), func(match func(*html.Node) bool) {
		assert.Equal(t, []bool{true, false, false}, []bool{match(lists[0]), match(lists[1]), match(nil)})
	})
}

func TestAnIDAnywhereFindsTheSameWithAnIndex(t *testing.T) {
	var rows strings.Builder
	for i := range 100 {
		fmt.Fprintf(&rows, "<tr id=r%d><td><b id=c%[1]d></b><td id=same>", i)
	}
	root := parsePage(t, "<table id=t>"+rows.String())
	env := Env{Index: NewIndex(root)}
	for selector, want := range map[string]int{
		"[id=r7]": 1, "[id=R7]": 0, "[id=R7 i]": 1, "[id^=r7]": 11, "table #r7 td": 2, "#r7 #same": 1, "#t #same": 100,
		"#r7 + tr": 1, "#r7 + tr + tr b": 1, "#r7 + tr ~ tr": 91, "#r99 + tr": 0, "#c7 + *": 0,
		"tr:has(#c7)": 1, ":has([id=c7])": 6, "tr:has(> #c7)": 0, "tr:has(#c7) + tr td": 2, "tr:has(#same)": 100, "tr:has(#c7), #r9": 2,
	} {
		walked := MustCompile(selector).Select(root)
		assert.Len(t, walked, want, selector)
		for range 8 {
			assert.True(t, slices.Equal(walked, env.Select(MustCompile(selector), root)), selector)
		}
	}
}

func TestIndexComesAfterAWalk(t *testing.T) {
	root := parsePage(t, strings.Repeat("<p class='a b'>", 100))
	env := Env{Index: NewIndex(root)}
	for range walksBeforeBuild {
		assert.Len(t, env.Select(MustCompile(".b"), root), 100)
		assert.Nil(t, env.Index.tables.Load())
	}
	assert.Len(t, env.Select(MustCompile(".b"), root), 100)
	assert.NotNil(t, env.Index.tables.Load())
}
