package htmldeep

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/htmlscan"
)

func TestADeepPageIsFlattenedAndKeepsItsRows(t *testing.T) {
	const row, rows = "<p><b>a</b></p>", 2 * MaxDepth
	root, warnings, err := Parse(htmlscan.Scanner{Source: strings.Repeat("<div>"+row, rows)}, false, html.Parse, func(int) error { return nil })
	require.NoError(t, err)

	_, height := findTall(root)
	assert.LessOrEqual(t, height, MaxDepth)
	assert.Equal(t, rows, strings.Count(rendered(t, root), "<div>"+row))
	assert.Len(t, warnings, 1)
}
