// Package docs_test holds the manual to the code.
package docs_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readFile(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// snippets returns the Go blocks of a page, and the text block that follows each.
func snippets(t *testing.T, name string) (code, outputs []string) {
	page := readFile(t, name)
	for _, found := range regexp.MustCompile("(?s)```go\n(.*?)```\\s*```text\n(.*?)```").FindAllStringSubmatch(page, -1) {
		code, outputs = append(code, found[1]), append(outputs, found[2])
	}
	require.NotEmpty(t, code)
	require.Len(t, code, strings.Count(page, "```go"))
	return code, outputs
}

// runWith runs the program in the folder of a file, as if that file held source.
func runWith(t *testing.T, file, source string) string {
	if testing.Short() {
		t.Skip("it builds a program")
	}
	replacement, overlay := filepath.Join(t.TempDir(), "source.go"), filepath.Join(t.TempDir(), "overlay.json")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {file: replacement}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(overlay, replacements, 0o600))
	require.NoError(t, os.WriteFile(replacement, []byte(source), 0o600))
	output, err := exec.Command("go", "run", "-overlay", overlay, "./"+path.Dir(file)).CombinedOutput()
	require.NoError(t, err, string(output))
	return string(output)
}

func TestREADMESnippets(t *testing.T) {
	const example = "../examples/prices/main.go"
	head, _, _ := strings.Cut(readFile(t, example), "func main() {")
	code, outputs := snippets(t, "../README.md")
	assert.Contains(t, readFile(t, "../README.md"), "```html\n"+readFile(t, "../examples/prices/prices.html")+"```")
	for i := range code {
		source := head + "func main() {\n" + code[i] + "}\n"
		if strings.Contains(code[i], "extract.") {
			source = strings.Replace(source, "import (", `import ("github.com/go-domq/domq/extract"`, 1)
		}
		assert.Equal(t, outputs[i], runWith(t, example, source))
	}
}

func TestRecipes(t *testing.T) {
	source := `package main; import ("context"; "encoding/json"; "fmt"; "net/http"; "net/http/cookiejar"; "net/url"; "os"
		"regexp"; "strings"; "time"; "github.com/go-domq/domq"; "github.com/go-domq/domq/extract")`
	code, outputs := snippets(t, "recipes.md")
	// That recipe needs other libraries, so examples/interop runs it.
	interop := slices.IndexFunc(code, func(body string) bool { return strings.Contains(body, "readability.") })
	code, outputs = slices.Delete(code, interop, interop+1), slices.Delete(outputs, interop, interop+1)
	for _, body := range code {
		source += "\nfunc init() { recipes = append(recipes, func(doc *domq.Document, site string) error {\n" + body + "return nil }) }"
	}
	assert.Equal(t, append(outputs, ""), strings.Split(runWith(t, "testdata/recipes/recipes.go", source), "\f"))
}
