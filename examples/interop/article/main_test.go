package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestMainContent(t *testing.T) {
	page := `<title>Teas</title><base href="/shop/"><nav class="menu"><a href="/">Home</a></nav><div>
		<p>Our <a href="sencha">sencha</a> is now <s>€5</s> €4.` + strings.Repeat(" It is fresh, green and sweet.", 20) + `
		<table><tr><th>Tea<th>Price<tr><td>Assam<td>3<br>4</table>
		<table><tr><th>Green<th>Black<tr><td>12<td>34<tr><td><ul><li>loose</ul><td></table>`
	text, err := mainContent(strings.NewReader(page), "https://example.com/a/b")
	require.NoError(t, err)
	assert.Contains(t, text, "# Teas\n\nOur [sencha](https://example.com/shop/sencha) is now ~~€5~~ €4")
	assert.Regexp(t, `\| Assam \| 3 *<br />4 \|`, text)
	assert.Contains(t, text, "12 34")
	assert.NotContains(t, text, "Home")

	_, err = mainContent(strings.NewReader(""), "https://example.com/")
	assert.EqualError(t, err, "the page has no main content")
}

// The manual's other recipes are run from package docs, whose module lacks these libraries.
func TestRecipeInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/recipes.md")
	require.NoError(t, err)
	blocks := regexp.MustCompile("```go\n([^`]*readability[^`]*)```\\s*```text\n([^`]*)```")
	recipe := blocks.FindStringSubmatch(strings.ReplaceAll(string(manual), "\r\n", "\n"))
	require.NotNil(t, recipe)
	source := `package main
		import ("cmp"; "errors"; "fmt"; "log"; "net/url"; "os"; "github.com/go-domq/domq"
			"codeberg.org/readeck/go-readability/v2"; htmltomarkdown "github.com/JohannesKaufmann/html-to-markdown/v2")
		func main() {
			page, _ := os.Open("testdata/story.html")
			doc, _ := domq.Parse(page, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Path: "/"}))
			if err := recipe(doc); err != nil { log.Fatal(err) }
		}
		func recipe(doc *domq.Document) error {` + recipe[1] + "return nil }"

	program, overlay := filepath.Join(t.TempDir(), "main.go"), filepath.Join(t.TempDir(), "overlay.json")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {"main.go": program}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(overlay, replacements, 0o600))
	require.NoError(t, os.WriteFile(program, []byte(source), 0o600))
	output, err := exec.Command("go", "run", "-overlay", overlay, ".").CombinedOutput()
	require.NoError(t, err, string(output))
	assert.Equal(t, recipe[2], string(output))
}
