package htmlparse

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/htmlscan"
)

var (
	indent   = "\n" + strings.Repeat(" ", worthLiftingBlank)
	sentence = strings.Repeat("word ", worthLifting/4)
)

func TestRunsAreKeptFromTheParser(t *testing.T) {
	source := "<title>No body tag</title>" + indent + "<table>" + numbered(500, indent+"<tr>\r"+indent+"<td>%d "+sentence+"</x>"+indent+"<pre>"+indent+"</pre></tr>")
	m := newMarker(source, allMarks, true)
	m.rewrite(htmlscan.Scanner{})
	assert.Less(t, len(m.text), len(source)/2)

	root, err := html.Parse(bytes.NewReader(m.text))
	require.NoError(t, err)
	require.NoError(t, m.check(m.restore(root)), "an ordinary page needs no second parse")
	requireSameAsPlainParse(t, source)
}

func TestHasFormFeed(t *testing.T) {
	for _, source := range []string{"a\f", "#a\f", "&#12", "&#0012;", "#&#xC;", "&#X0cg", "&#12a"} {
		assert.True(t, hasFormFeed(source), source)
	}
	for _, source := range []string{"", "#12", "&#", "&#x", "&#120;", "&#xc9;", "&#xce", "&#x12;", "&#c"} {
		assert.False(t, hasFormFeed(source), source)
	}
}

func TestAPageCannotForgeAMark(t *testing.T) {
	// The parser breaks the one real mark, so the count of marks would come out right.
	for _, forged := range []string{"\n\f\f", "\n&#12;&#xc;"} {
		requireSameAsPlainParse(t, "<body><pre></x>"+indent+"</pre>"+forged+"<br>")
	}
}

func TestAMarkWithoutItsEndReadsNoFurther(t *testing.T) {
	// A frameset keeps only white space, so all that follows joins the digits of the first mark.
	for spaces := range 80 {
		requireSameAsPlainParse(t, "<frameset><body>"+sentence+strings.Repeat("</x> ", spaces)+"</x>"+indent+"</x>")
	}
}

func TestRunsLeaveNoTrace(t *testing.T) {
	parts := append(strings.Split("<pre>|</pre>|<listing>|<colgroup>|<tr>|</body>|</html>|</x>|<option>|<plaintext>|<br>|<head>", "|"), soup...)
	runs := []string{indent, "\r" + indent + "\r", strings.Repeat("\t", len(indent)), sentence, indent + sentence}
	r := rand.New(rand.NewPCG(1, 2))
	for range rounds(20_000) {
		var b strings.Builder
		for i := range 2 + r.IntN(12) {
			if i == 1 && r.IntN(2) == 0 {
				b.WriteString("<body>")
			}
			if r.IntN(2) == 0 {
				b.WriteString(runs[r.IntN(len(runs))])
			}
			b.WriteString(parts[r.IntN(len(parts))])
		}
		requireSameAsPlainParse(t, b.String())
	}
}
