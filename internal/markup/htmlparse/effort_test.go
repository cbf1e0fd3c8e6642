package htmlparse

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSlowMarkupIsRefused(t *testing.T) {
	const unsure = "<svg><desc><br></desc></svg>"
	deep, deepest := strings.Repeat("<div>", 600), strings.Repeat("<x>", 505)
	for name, source := range map[string]string{
		"a piece for each tag":        strings.Repeat("</x><form><svg>", 2000),
		"for each ambiguous token":    unsure + deep + strings.Repeat("<title><</title>", 2000),
		"for each template in SVG":    strings.Repeat("<svg><desc><template></template></desc></svg>", 2000),
		"a slow pass for each level":  deepest + strings.Repeat("</p>", 20_000) + "<image id=a>",
		"a slow pass for order marks": strings.Repeat("<b x y><b y x>", 2) + deepest + strings.Repeat("</p>", 20_000),
	} {
		p := new(Parser)
		_, err := p.Document(source)
		require.ErrorIs(t, err, errTooSlow, name)
		assert.Less(t, p.effort.spent, 2*(p.effort.allowed+freeSteps), name)
	}
}

// Each of these has no free steps, so that it shows what a page of any length would do.
func TestPlainDeepPagesAreWithinTheLimit(t *testing.T) {
	deep := strings.Repeat("<div>", 600)
	for _, source := range []string{
		strings.Repeat("<b>", 30_000),
		strings.Repeat("<ul><li>", 10_000),
		numbered(5000, "<p><font color=%d>x"),
		numbered(5000, "<p><b id=%d>x"),
		"<table>" + numbered(5000, "<tr><td>%d</td></tr>") + "</table>" + deep,
	} {
		p := Parser{effort: effort{spent: freeSteps}}
		_, err := p.Document(source)
		require.NoError(t, err, "%.40s", source)
	}
}

func TestAnOrdinaryPageIsNotCharged(t *testing.T) {
	_, p := parse(t, trialPage)
	assert.Zero(t, p.effort.spent)
}

// BenchmarkSlowMarkup has the slowest pages of each kind that a random search has found.
func BenchmarkSlowMarkup(b *testing.B) {
	const size = 1 << 20
	twoOrders := "<p>" + strings.Repeat("<b x y><b y x>", 2) + "<i b a><u b a><s b a>"
	for _, c := range []struct{ name, start, row string }{
		{"one pass", strings.Repeat("<b>", 505), "</p>"},
		{"a piece for each tag", "", "</x><form><svg>"},
		{"ambiguous tokens", "<svg><desc><br></desc></svg>" + strings.Repeat("<div>", 600), "<title><</title>"},
		{"reopened attributes", strings.Repeat("<div>", 520) + numbered(64, "<b id=%d a b c d>"), "<dd>"},
		{"copies", twoOrders, "<form><p><b id=%d><x><b id=%d>"},
	} {
		source := (c.start + numbered(2*size/len(c.row), c.row))[:size]
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := new(Parser).Document(source); err != nil {
					require.ErrorIs(b, err, errTooSlow)
				}
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*size), "µs/byte")
		})
	}
}
