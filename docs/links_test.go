package docs_test

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	localLink   = regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\w -]`)
)

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(page string) (names []string) {
	for _, found := range heading.FindAllStringSubmatch(page, -1) {
		name := punctuation.ReplaceAllString(strings.ToLower(found[1]), "")
		names = append(names, strings.ReplaceAll(name, " ", "-"))
	}
	return names
}

func TestLinksLeadSomewhere(t *testing.T) {
	manual, err := filepath.Glob("*.md")
	require.NoError(t, err)
	for _, page := range append(manual, "../README.md", "../CONTRIBUTING.md") {
		for _, link := range localLink.FindAllStringSubmatch(readFile(t, page), -1) {
			target, anchor := page, link[2]
			if link[1] != "" {
				target = path.Join(path.Dir(page), link[1])
			}
			_, err := os.Stat(target)
			if assert.NoError(t, err, "in %s", page) && anchor != "" {
				assert.Contains(t, anchors(readFile(t, target)), anchor, "in %s, a link to %s", page, target)
			}
		}
	}
	for _, page := range manual {
		assert.Contains(t, readFile(t, "../README.md"), "(docs/"+page+")", "the README lists each page")
	}
}
