package innertext

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func partsIn(t *testing.T, markup string) (parts []Part, clean string) {
	t.Helper()
	doc, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	return Parts(doc), Clean(doc)
}

func TestParts(t *testing.T) {
	parts, _ := partsIn(t, " <noscript>$</noscript>$1<!-- -->9<i hidden>.</i><sup>99</sup> <s>25</s><a href=#n><sup>1</sup></a> ")
	const mark = Element | Link | Footnote | Shifted
	assert.Equal(t, []Part{
		{"$19", Element, Element},
		{"99", Element | Shifted, Element | Shifted},
		{" 25", Element | Revised, Element | Shifted | Revised},
		{"1", mark, mark | Revised},
	}, parts)
}

func TestPartsMakeUpTheCleanText(t *testing.T) {
	words := strings.Split("a| |1\n|&nbsp;|<br>|<p>|</p>|<b>|</b>|<sup>|</sup>|<i hidden>|</i>|<table><td>|<td>|</table>|<pre>|</pre>|<img>|"+
		"<select><option>x</select>|<svg><desc>d</desc></svg>|<q>|<u style=float:left>|</u>|<details>|<summary>|</details>", "|")
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var markup, joined strings.Builder
		for range 12 {
			markup.WriteString(words[random.IntN(len(words))])
		}
		parts, clean := partsIn(t, markup.String())
		for _, p := range parts {
			joined.WriteString(p.Text)
		}
		require.Equal(t, clean, joined.String(), markup.String())
	}
}
