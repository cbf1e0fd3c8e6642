package main

import (
	"cmp"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const header = "package p\n\nimport \"" + goqueryPath + "\"\n\n"

var checkout, _ = filepath.Abs("../..")

// goMod returns a go.mod in which the folder stub stands in for goquery.
func goMod(module, goVersion, stub string) string {
	return "module " + module + "\n\ngo " + goVersion + "\n\nrequire " + goqueryPath + " v1.14.0\n\nreplace " + goqueryPath + " => " + stub + "\n"
}

// enterModule changes to a new folder with these files, and with testdata/goquery as ./stub.
// Unless the files have a go.work or go.mod, the folder is the module p.
func enterModule(t *testing.T, files map[string]string) {
	files["stub/go.mod"] = "module " + goqueryPath + "\ngo 1.18\n"
	files["stub/goquery.go"] = read(t, filepath.Join(checkout, "cmd/fromgoquery/testdata/goquery/goquery.go"))
	if files["go.work"] == "" {
		files["go.mod"] = cmp.Or(files["go.mod"], goMod("p", "1.26", "./stub"))
	}
	folder, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	t.Chdir(folder)
	for name, text := range files {
		write(t, name, text)
	}
}

func write(t *testing.T, name, text string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
	require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
}

func read(t *testing.T, name string) string {
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(withLF(text))
}

// snapshot returns all in and below the working directory.
func snapshot(t *testing.T) map[string]string {
	all := map[string]string{}
	require.NoError(t, filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(name) // a folder has none
		all[filepath.ToSlash(name)] = string(text)
		return err
	}))
	return all
}

func runGo(t *testing.T, arguments ...string) string {
	output, err := exec.Command("go", arguments...).CombinedOutput()
	require.NoError(t, err, string(output))
	return string(output)
}

// move runs the command, and returns what it prints.
func move(t *testing.T, patterns ...string) string {
	if testing.Short() {
		t.Skip("runs go mod tidy")
	}
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out, patterns, false, checkout))
	return out.String()
}

// refusal runs the command, checks that it fails and changes nothing, and returns its message.
func refusal(t *testing.T, checkout string, patterns ...string) string {
	before := snapshot(t)
	err := run(t.Context(), new(strings.Builder), patterns, false, checkout)
	require.ErrorContains(t, err, "nothing was written: ")
	assert.Equal(t, before, snapshot(t))
	return err.Error()
}

func TestATypeErrorStopsAllWriting(t *testing.T) {
	enterModule(t, map[string]string{"p.go": header + "var s *goquery.Selection\n", "q/q_test.go": "package q\n\nvar n int = missing\n"})
	assert.Regexp(t, "the packages do not type-check:\n.*q_test.go:3:13: undefined: missing", refusal(t, checkout))
}

func TestOutsideAModule(t *testing.T) {
	t.Chdir(t.TempDir())
	assert.Contains(t, refusal(t, checkout), "does not contain main module")
}

func TestDiffOnlyPrints(t *testing.T) {
	enterModule(t, map[string]string{"p.go": header + "\n\nfunc f(s *goquery.Selection) { s.Find(`a:first`) }\n"})
	before := snapshot(t)
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out, nil, true, ""))
	assert.Contains(t, out.String(), "--- a/p.go\n+++ b/p.go\n")
	assert.Contains(t, out.String(), "\n+func f(s *domq.Selection) {")
	assert.Regexp(t, `\np.go:7: .* See docs/goquery.md#\w`, out.String())
	assert.Equal(t, before, snapshot(t))
}

func TestWithoutACheckoutNothingIsWritten(t *testing.T) {
	enterModule(t, map[string]string{"p.go": header + "var s *goquery.Selection\n"})
	assert.Contains(t, refusal(t, "nowhere"), "name one with -domq")
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

func TestAllIsWrittenBeforeTheFirstLineIsPrinted(t *testing.T) {
	if testing.Short() {
		t.Skip("runs go mod tidy")
	}
	enterModule(t, map[string]string{"p.go": header + "func f(s *goquery.Selection) { s.Find(`a:first`) }\n"})
	var atFirstLine map[string]string
	require.NoError(t, run(t.Context(), writerFunc(func(text []byte) (int, error) {
		if atFirstLine == nil {
			atFirstLine = snapshot(t)
		}
		return len(text), nil
	}), nil, false, checkout))
	assert.Contains(t, atFirstLine["go.mod"], domqPath)
	assert.Equal(t, snapshot(t), atFirstLine)
}
