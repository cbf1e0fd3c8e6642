package dom

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func TestDocumentOrder(t *testing.T) {
	root, err := html.Parse(strings.NewReader(`<div id=a><p id=b><i id=c></i></p>` + strings.Repeat("<br>", 40) +
		`<p id=d></div><p id=e><template id=t><b id=u></b></template>`))
	require.NoError(t, err)
	byID := map[string]*html.Node{"loose": {Type: html.ElementNode, Attr: []html.Attribute{{Key: "id", Val: "loose"}}}}
	for n := range root.Descendants() {
		byID[AttrValue(n, "id")] = n
	}
	apply := func(order func([]*html.Node) []*html.Node, ids string) string {
		var nodes []*html.Node
		for id := range Words(ids) {
			nodes = append(nodes, byID[id])
		}
		var got []string
		for _, n := range order(nodes) {
			got = append(got, cmp.Or(AttrValue(n, "id"), n.Data))
		}
		return strings.Join(got, " ")
	}
	for given, want := range map[string][3]string{
		"":            {},
		"e d c b a e": {"a b c d e", "a e", "html body a b"},
		"d b":         {"b d", "b d", "html body a"},
		"loose c":     {"c loose", "c loose", "html body a b"},
		"u e":         {"e u", "e u", "html body"},
	} {
		assert.Equal(t, want, [3]string{apply(UniqueSort, given), apply(Outermost, given), apply(Ancestors, given)}, given)
	}
}

func TestMergeNearAgreesWithMarking(t *testing.T) {
	root, err := html.Parse(strings.NewReader(strings.Repeat("<div><p>a<b><i><u>c</u></i></b></p><br></div>", 6)))
	require.NoError(t, err)
	all, merged := slices.Collect(root.Descendants()), 0
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		var lists [2][]*html.Node
		for list := range 1 + r.IntN(3) {
			for i := r.IntN(9); i < len(all) && r.IntN(9) > 0; i += r.IntN(5) {
				lists[list%2] = append(lists[list%2], all[i])
			}
		}
		a, b := lists[0], lists[1]
		want := sortNodes(slices.Concat(a, b), false)
		require.True(t, slices.Equal(want, Union(a, b)))
		require.True(t, slices.Equal(want, UniqueSort(slices.Concat(a, b))))
		if _, ok := mergeNear(a, b); ok {
			merged++
		}
	}
	assert.Greater(t, merged, 300)
}
