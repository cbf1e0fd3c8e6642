package domq_test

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

func readFile(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// Each Go block of the README is run as the main function of examples/prices,
// and must print the text block that follows it.
func TestREADMESnippets(t *testing.T) {
	readme := readFile(t, "README.md")
	snippets := regexp.MustCompile("(?s)```go\n(.*?)```\\s*```text\n(.*?)```").FindAllStringSubmatch(readme, -1)
	require.NotEmpty(t, snippets)
	require.Len(t, snippets, strings.Count(readme, "```go"))

	const example = "examples/prices/main.go"
	head, _, _ := strings.Cut(readFile(t, example), "func main() {")
	for _, snippet := range snippets {
		source, overlay := filepath.Join(t.TempDir(), "main.go"), filepath.Join(t.TempDir(), "overlay.json")
		replacements, err := json.Marshal(map[string]map[string]string{"Replace": {example: source}})
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(overlay, replacements, 0o600))
		require.NoError(t, os.WriteFile(source, []byte(head+"func main() {\n"+snippet[1]+"}\n"), 0o600))

		output, err := exec.Command("go", "run", "-overlay", overlay, "./examples/prices").CombinedOutput()
		require.NoError(t, err, string(output))
		assert.Equal(t, snippet[2], string(output))
	}
}
