package compat_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/compat"
)

// This is the test that docs/differential.md shows.
func TestSelectors(t *testing.T) {
	root, err := html.Parse(strings.NewReader(`<table><tr><td> <td>4.50</table>`))
	require.NoError(t, err)
	differences, err := compat.Compare(root, "td:empty, tr > td + td")
	require.NoError(t, err)
	require.Len(t, differences, 1)
	assert.Equal(t, "white space is content", differences[0].Reason)
}
