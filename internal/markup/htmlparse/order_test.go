package htmlparse

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/serialize"
)

func TestEqualTagsInTwoOrders(t *testing.T) {
	const one, other, end = `<font size="2" color="red">`, `<font color="red" size="2">`, "</font>"
	root, _ := parse(t, "<p>"+strings.Repeat(one+other, 3)+"a<p>b")

	got, err := serialize.Inner(root.FirstChild.LastChild, serialize.Options{})
	require.NoError(t, err)
	first := "<p>" + strings.Repeat(one+other, 3) + "a" + strings.Repeat(end, 6) + "</p>"
	lastThreeCopied := "<p>" + other + one + other + "b" + strings.Repeat(end, 3) + "</p>"
	assert.Equal(t, first+lastThreeCopied, got)
}

func TestAFontInSVGTakesNoOrderFromAnother(t *testing.T) {
	requireSameAsPlainParse(t, "<table><table><font b a><b y x><p><b y x><font a b><b x y><a x y><font b a><b x y><a x y></b>"+
		"<table><i><font b a></i><table>x<div><td><svg><font a b><p><p><font b a></p><b y x><p></p><b x y><div><li>")
}

func TestOrderIsRestoredWhetherOrNotTheParserSorts(t *testing.T) {
	const ranks = string(rune(firstRank+2)) + string(rune(firstRank)) + string(rune(firstRank+1))
	for _, fromParser := range []string{"a b c", "c a b"} {
		n := Element("b")
		for key := range strings.FieldsSeq(fromParser) {
			n.Attr = append(n.Attr, html.Attribute{Key: key})
		}
		restoreOrder(n, ranks)
		assert.Equal(t, []html.Attribute{{Key: "c"}, {Key: "a"}, {Key: "b"}}, n.Attr, fromParser)
	}
}

func TestOrderMarksChangeNoTree(t *testing.T) {
	parts := strings.Split(`<b x y>|<b y x>|<b y x>|<B X y y=1>|<font a=1 b=2>|<font b="2" a=&#49;>|<font b=3 a=1>|<a y x>|<a x y>|<i>|`+
		`</b>|</font>|</a>|</i>|<p>|<p>|</p>|<div>|</div>|<li>|<table>|<td>|</table>|<svg>|</svg>|x|x`, "|")
	r := rand.New(rand.NewPCG(1, 3))
	for range rounds(10_000) {
		var b strings.Builder
		for range r.IntN(40) {
			b.WriteString(parts[r.IntN(len(parts))])
		}
		requireSameAsPlainParse(t, b.String())
	}
}
