package docs_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Each Go block of the guide runs with doc as the last HTML block above it.
func TestExtractingGuide(t *testing.T) {
	const guide = "extracting.md"
	text := readFile(t, guide)
	htmlBlock := regexp.MustCompile("(?s)```html\n(.*?)```")
	source := `package main; import ("fmt"; "log"; "net/url"; "time"
		"github.com/go-domq/domq"; "github.com/go-domq/domq/extract")
		func main() {}`
	code, outputs := snippets(t, guide)
	for _, body := range code {
		above, _, _ := strings.Cut(text, body)
		pages := htmlBlock.FindAllStringSubmatch(above, -1)
		page := pages[len(pages)-1][1]
		source += fmt.Sprintf("\nfunc init() { doc, _ := domq.ParseString(%q)\n%sfmt.Print(\"\\f\") }", page, body)
	}
	assert.Equal(t, append(outputs, ""), strings.Split(runWith(t, "../examples/listing/main.go", source), "\f"))
}
