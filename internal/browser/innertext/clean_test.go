package innertext

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// marked returns the element with the attribute x.
func marked(t *testing.T, markup string) *html.Node {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	for n := range dom.Elements(root) {
		if dom.HasAttr(n, "x") {
			return n
		}
	}
	require.FailNow(t, "no element is marked", markup)
	return nil
}

func TestClean(t *testing.T) {
	for markup, want := range map[string]string{
		"<details><summary>Q</summary><p x>Answer</p></details>":                   "Answer",
		"<details x><summary>Q</summary>A<details>no</details></details>":          "Q\nA",
		"<div hidden><p x><span style=display:none>007</span>7":                    "7",
		"<p x style=display:none>a<br>b":                                           "a\nb",
		"<div style=visibility:hidden><p x>a<i style=visibility:hidden>b</i>":      "a",
		"<p x>&nbsp;1&#x202f;000&nbsp; &nbsp;so&shy;ft&#x200b; &#xfeff; é&#x3000;": "1 000 soft é",
		"<p x>a&nbsp;<br>&nbsp;b <img> c<img> d":                                   "a\nb c d",
		"<p x>👩&zwj;🔬 — ©":                                                         "👩\u200d🔬 — ©",
		"<pre x>  a&nbsp;&nbsp;b\n</pre>":                                          "  a  b\n",
		"<pre><code x>  a\n</code></pre>":                                          "  a\n",
		"<textarea x> a\n b</textarea>":                                            " a\n b",
		"<title x> a\n b </title>":                                                 "a b",
		"<svg><title x> a\n b </title>":                                            "a b",
		"<script x> a  = 1\nb </script>":                                           "a  = 1\nb",
		"<select><option x> a&nbsp; b":                                             "a b",
		"<select x><option>a&nbsp;<option>&nbsp;b":                                 "a\nb",
	} {
		n := marked(t, markup)
		assert.Equal(t, want, Clean(n), markup)
		assert.True(t, says(n, Squeeze(want)), markup)
		assert.False(t, says(n, Squeeze(want)+"!"), markup)
		assert.False(t, says(n, ""), markup)
	}
}

func says(n *html.Node, wanted string) bool { return Says(n, wanted, new(memo.Table), 0) }

func TestSaysTakesTheShownCaseAndTheSourceCase(t *testing.T) {
	for _, markup := range []string{
		"<h2 x style=text-transform:uppercase>Tea time",
		"<div style=text-transform:uppercase><h2 x>Tea time",
		"<h2 x><b style=text-transform:uppercase>Tea time",
	} {
		n := marked(t, markup)
		assert.True(t, says(n, "TEA TIME"), markup)
		assert.True(t, says(n, "Tea time"), markup)
		assert.False(t, says(n, "tea time"), markup)
	}
}

func TestSaysLooksPastMuchWhiteSpace(t *testing.T) {
	n := marked(t, "<p x>a"+strings.Repeat("<br>", 100)+"b")
	assert.True(t, says(n, "a b"))
	assert.False(t, says(n, "a"))
}

func TestNext(t *testing.T) {
	for markup, want := range map[string]string{
		"<b x>Died:</b> 1980<br>no":           "1980",
		"<b x></b>&nbsp;19<!-- -->80\n  AD\n": "1980 AD",
		"<p><b x></b></p>no":                  "",
		"<b x></b><i>no</i>":                  "",
	} {
		assert.Equal(t, want, Next(marked(t, markup)), markup)
	}
}

func TestEmptyElementsTakeNoRoom(t *testing.T) {
	assert.Equal(t, "x  y", Of(marked(t, "<p x>x <picture><source> <source> <img></picture> y")))
}

func TestCommonElementsNeedNoOtherAttribute(t *testing.T) {
	for tag, known := range commonElements() {
		n := &html.Node{Type: html.ElementNode, Data: tag}
		for name := range dom.Words("open controls type src size multiple") {
			n.Attr = append(n.Attr, html.Attribute{Key: name, Val: "hidden"})
		}
		assert.Equal(t, compute(n), known, tag)
	}
}
