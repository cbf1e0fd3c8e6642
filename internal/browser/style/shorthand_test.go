package style

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestResets(t *testing.T) {
	for property, c := range map[string]struct{ reset, spared string }{
		"margin":              {"margin margin-left", "margin-inline scroll-margin margin-trim margin-break"},
		"border":              {"border-top border-left-color", "border-radius border-collapse border-spacing"},
		"border-color":        {"border-left-color", "border border-left color"},
		"border-radius":       {"border-top-left-radius", "border-top border-start-end-radius"},
		"font":                {"font-size line-height", "font-palette -webkit-font-smoothing"},
		"flex":                {"flex-grow", "flex-direction flex-line-count"},
		"color-interpolation": {"color-interpolation", "color-interpolation-filters"},
		"column-rule":         {"column-rule-width", "column-rule-break"},
		"transform":           {"transform", "transform-origin -webkit-transform"},
		"all":                 {"color", "direction --a"},
		"--a":                 {"--a", "--a-b"},
	} {
		for other := range strings.FieldsSeq(c.reset) {
			assert.True(t, resets(property, other), "%s, %s", property, other)
		}
		for other := range strings.FieldsSeq(c.spared) {
			assert.False(t, resets(property, other), "%s, %s", property, other)
		}
	}
}
