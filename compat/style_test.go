package compat

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// If an output changes, write the new one into its case and run record-styles.mjs again.
func TestSetCSSHasTheEffectOfJQuery(t *testing.T) {
	data, err := os.ReadFile("testdata/styles/set.json")
	require.NoError(t, err)
	var cases []struct {
		Style, Output    string
		Set              [][2]string
		JQuery, Computed string
	}
	require.NoError(t, json.Unmarshal(data, &cases))
	require.NotEmpty(t, cases)
	for _, c := range cases {
		p := domq.Fragment("<p>").SetAttr("style", c.Style)
		for _, change := range c.Set {
			assert.Equal(t, change[1], p.SetCSS(change[0], change[1]).CSS(change[0]), "%s %q", c.Style, c.Set)
		}
		assert.Equal(t, c.Output, p.AttrOr("style", ""), "%s %q", c.Style, c.Set)
		assert.NotEmpty(t, c.JQuery, "%s %q", c.Style, c.Set)
		assert.Equal(t, c.JQuery, c.Computed, "%s %q", c.Style, c.Set)
	}
}
