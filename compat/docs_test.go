package compat

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/sizzle"
)

func reasonsInCode() (reasons []string) {
	for _, d := range departures {
		reasons = append(reasons, d.reason)
	}
	return reasons
}

func readFile(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestManualHasAnExampleOfEachReason(t *testing.T) {
	row := regexp.MustCompile("(?m)^\\| (.+) \\| `(.+)` \\| `(.+)` \\| (\\d) \\| (\\d) \\|$")
	var documented []string
	for _, cells := range row.FindAllStringSubmatch(readFile(t, "../docs/differential.md"), -1) {
		reason, root, selector := cells[1], parse(t, cells[2]), cells[3]
		documented = append(documented, reason)
		assert.Equal(t, cells[4], strconv.Itoa(len(sizzle.MustCompile(selector).Select(root))), reason)
		assert.Equal(t, cells[5], strconv.Itoa(len(cascadia.MustCompile(selector).MatchAll(root))), reason)
		list, err := Compare(root, selector)
		require.NoError(t, err)
		require.Len(t, list, 1, reason)
		assert.Equal(t, Difference{list[0].Node, cells[4] > cells[5], reason}, list[0])
	}
	assert.Equal(t, reasonsInCode(), documented)
}
