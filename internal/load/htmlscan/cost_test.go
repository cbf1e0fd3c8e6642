package htmlscan

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// isCostly repeats row, with its number in place of each N.
func isCostly(row string) bool {
	var b strings.Builder
	for i := range 2000 {
		b.WriteString(strings.ReplaceAll(row, "N", strconv.Itoa(i)))
	}
	var cost Cost
	for s := (Scanner{Source: b.String()}); s.Next(); {
		cost.Add(&s)
	}
	return cost.Excess(b.Len()) > FreeWork
}

func TestClosedFormattingIsCheap(t *testing.T) {
	for _, row := range []string{
		"<p><b id=N>x</b>",
		"<p><a href=N>x",
		"<p><font size=2>x",
		"<li><i data-id=N><svg><use href=#a /></svg></i>",
		"<li><i data-id=N><svg><title>t</title><desc>d</desc><style>a{}</style><g>" + strings.Repeat("<path d=M0 />", 20) + "</g></svg></i>",
		"<li><i data-id=N><math><mrow><mi>x</mi><mo>+</mo><mn>1</mn></mrow></math></i>",
	} {
		assert.False(t, isCostly(row), row)
	}
}

func TestFormattingThatMayStayOpenIsCostly(t *testing.T) {
	for _, row := range []string{
		"<p><b id=N>x",
		"<p><b id=N><select></b></select>",
		"<p><b id=N><svg><desc></b></desc></svg>",
		"<p><b id=N><svg><title></b></title></svg>",
		"<p><b id=N><svg><foreignObject></b></foreignObject></svg>",
		"<b id=N>" + strings.Repeat("<div>", maxAdoptions) + "</b>" + strings.Repeat("</div>", maxAdoptions),
		"<body aN>",
	} {
		assert.True(t, isCostly(row), row)
	}
}
