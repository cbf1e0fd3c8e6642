package htmldeep

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// parseCut parses source in pieces of so many tags, however shallow it is.
func parseCut(t *testing.T, source string, size int) *html.Node {
	b := newBuilder(htmlscan.Scanner{Source: source}, false, html.Parse)
	for b.done < len(source) {
		require.Positive(t, b.takeSome(size), source)
	}
	return b.open.entries[0].node
}

func rendered(t *testing.T, root *html.Node) string {
	text, err := serialize.Inner(root, serialize.Options{})
	require.NoError(t, err)
	return text
}

func randomPage(r *rand.Rand, tags string, length int) string {
	choices := strings.Split(tags, "|")
	var b strings.Builder
	b.WriteString("<!doctype html><body>")
	for i := range length {
		b.WriteString(strings.ReplaceAll(choices[r.IntN(len(choices))], "%d", fmt.Sprint(i, ",")))
	}
	return b.String()
}

const (
	blockTags = "<div>|<div>|</div>|<p>|</p>|<ul>|<li>|</ul>|<dd>|<h1>|</h1>|<span>|</span>|%d|%d|<br>|<pre>|<button>|<script>a<b></script>|<body id=%d>"
	tableTags = blockTags + "|<table>|<tr>|<tr id=r>|<td>|<td>|</td>|</tr>|</table>|<caption>|<thead>|<select>|<option>|</select>"
	allTags   = tableTags + "|<b>|</b>|<a href=x>|</a>|<font size=%d>|</font>|<form>|</form>|<svg>|<desc>|</svg>|<object>|</body>|<col>"
)

func TestCutsChangeNoTree(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 0))
		source := randomPage(r, tableTags, 60)
		if seed%8 == 0 {
			source = randomPage(r, "<div>|<span>|<ul><li>|<section>|<table><td>|%d", 2*window) + randomPage(r, blockTags+"|</section>|</table>", 200)
		}
		want, err := html.Parse(strings.NewReader(source))
		require.NoError(t, err)
		require.Equal(t, rendered(t, want), rendered(t, parseCut(t, source, 1+r.IntN(9))), "seed %d: %s", seed, source)
	}
}

// Misnested formatting elements that span a cut may be copied a little differently.
func TestCutsLoseNoTextOrBlock(t *testing.T) {
	const pages = 600
	same := 0
	for seed := range uint64(pages) {
		r := rand.New(rand.NewPCG(seed, 1))
		source := randomPage(r, allTags, 50)
		want, err := html.Parse(strings.NewReader(source))
		require.NoError(t, err)
		got := parseCut(t, source, 1+r.IntN(20))
		require.ElementsMatch(t, strings.Split(dom.Text(want), ","), strings.Split(dom.Text(got), ","), "seed %d: %s", seed, source)
		if rendered(t, want) == rendered(t, got) {
			same++
		}
	}
	assert.Greater(t, same, pages*9/10)
}
