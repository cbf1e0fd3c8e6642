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
	cost := CostOf(Scanner{Source: b.String()})
	return cost.Excess(b.Len()) > FreeWork
}

func TestClosedFormattingIsCheap(t *testing.T) {
	for _, row := range []string{
		"<p><b id=N>x</b>",
		"<p><a href=N>x",
		"<p><font size=2>x",
		"<b><a href=N>x</b></a>",
		"<a href=N><table><tr><td>x</td></tr></table></a>",
		"<a href=N>" + strings.Repeat("<div>", 20) + "<img>" + strings.Repeat("</div>", 20) + "</a>",
		"<svg><use></svg><p><a name=N>x",
		"<a href=N><svg><title/><style><![CDATA[a>b{}]]></style><image/></svg></a><textarea><b id=N></textarea>",
		"<svg><foreignObject><p>x</p></foreignObject></svg><a href=N>x</a><textarea><p>x</p></textarea>",
		"<li><i data-id=N><svg><use href=#a /></svg></i>",
		"<li><i data-id=N><svg><title>t</title><desc>d</desc><style>a{}</style><g>" + strings.Repeat("<path d=M0 />", 20) + "</g></svg></i>",
		"<li><i data-id=N><math><mrow><mi>x</mi><mo>+</mo><mn>1</mn></mrow></math></i>",
	} {
		assert.False(t, isCostly(row), row)
	}
}

func TestAnAmbiguousTagDoesNotMakeAllLaterLinksCostly(t *testing.T) {
	source := "<svg><foreignObject/><title/></svg>" + strings.Repeat("<li><a href=x><b>x</b></a>", 2000)
	cost := CostOf(Scanner{Source: source})
	assert.Zero(t, cost.Excess(len(source)))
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
		"<div>" + strings.Repeat("<div>", maxAdoptions) + "<a id=N>" + strings.Repeat("</div>", maxAdoptions) + "x",
		"<svg><desc><br></desc><style><p><b id=N></style>",
		"<p><b id=N><svg></p><style></b></style>",
	} {
		assert.True(t, isCostly(row), row)
	}
}
