package sizzle

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSelectorReference(t *testing.T) {
	reference, err := os.ReadFile("../docs/selectors.md")
	require.NoError(t, err)
	// A pattern's placeholders, and something that each could stand for.
	filled := strings.NewReplacer("an+b", "2n+1", "(n)", "(1)", `\|`, "|")
	documented := map[string]bool{}
	for line := range strings.Lines(string(reference)) {
		cells := strings.Split(line, " | ")
		if len(cells) != 4 || !strings.HasPrefix(line, "| `") {
			continue
		}
		for _, code := range regexp.MustCompile("`([^`]+)`").FindAllStringSubmatch(cells[0]+cells[2], -1) {
			_, err := Compile(filled.Replace(code[1]))
			require.NoError(t, err)
		}
		for _, name := range regexp.MustCompile("`:([\\w-]+)").FindAllStringSubmatch(cells[0], -1) {
			documented[strings.ToLower(name[1])] = true
		}
	}
	for _, name := range pseudoClasses() {
		assert.True(t, documented[name], ":%s is missing from docs/selectors.md", name)
	}
}
