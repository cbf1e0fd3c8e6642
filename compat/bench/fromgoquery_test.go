package main

import (
	"fmt"
	"go/format"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A program is a copy of a folder of testdata/fromgoquery, in a module of its own that does not know domq.
type program struct {
	*testing.T
	folder, command string
}

func newProgram(t *testing.T, command, name string) program {
	p := program{t, t.TempDir(), command}
	require.NoError(t, os.CopyFS(p.folder, os.DirFS(filepath.Join("testdata", "fromgoquery", name))))
	for _, file := range []string{"go.mod", "go.sum"} {
		require.NoError(t, os.WriteFile(filepath.Join(p.folder, file), must(os.ReadFile(file)), 0o600))
	}
	const domq = "github.com/go-domq/domq"
	p.run("go", "mod", "edit", "-module=example.com/user", "-droprequire="+domq, "-dropreplace="+domq)
	return p
}

func (p program) run(name string, arguments ...string) string {
	command := exec.Command(name, arguments...)
	command.Dir = p.folder
	output, err := command.CombinedOutput()
	require.NoError(p, err, string(output))
	return string(output)
}

func (p program) sources() map[string]string {
	sources := map[string]string{}
	require.NoError(p, fs.WalkDir(os.DirFS(p.folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(name, "vendor/") {
			sources[name] = string(must(os.ReadFile(filepath.Join(p.folder, name))))
		}
		return err
	}))
	return sources
}

// move runs the command and returns what it prints. It checks that the files are gofmt's,
// that each "// note:" comment has its printed line, and that a second run changes nothing.
func (p program) move() string {
	printed := p.run(p.command, "./...")
	sources := p.sources()
	for name, source := range sources {
		if filepath.Ext(name) != ".go" {
			continue
		}
		assert.Equal(p, string(must(format.Source([]byte(source)))), source)
		for i, line := range strings.Split(source, "\n") {
			if _, section, ok := strings.Cut(line, "// note: "); ok {
				assert.Regexp(p, fmt.Sprintf(`(?m)^%s:%d: .*#%s$`, name, i+1, section), printed)
			}
		}
	}
	p.run(p.command, "./...")
	assert.Equal(p, sources, p.sources())
	return printed
}

func TestFromGoquery(t *testing.T) {
	if testing.Short() {
		t.Skip("builds programs")
	}
	command := filepath.Join(t.TempDir(), "fromgoquery.exe")
	program{t, "../..", ""}.run("go", "build", "-o", command, "./cmd/fromgoquery")

	t.Run("every name answers as before", func(t *testing.T) {
		p := newProgram(t, command, "names")
		for _, name := range exportedNames(t) {
			assert.Regexp(t, `\.`+name+`\b`, p.sources()["main.go"])
		}
		before := p.run("go", "run", ".")
		p.move()
		assert.Equal(t, before, p.run("go", "run", "."))
		assert.NotRegexp(t, "goquery|cascadia", p.run("go", "list", "-deps", "."))
	})

	t.Run("random chains answer as before, or have a line", func(t *testing.T) { checkChains(newProgram(t, command, "chains")) })

	t.Run("every shape answers as before, in every build", func(t *testing.T) {
		p := newProgram(t, command, "shapes")
		outputs := func() []string {
			p.run("go", "test", "./page")
			return []string{p.run("go", "run", "."), p.run("go", "run", "-tags=extra", "."), p.run("go", "run", "tool.go")}
		}
		before := outputs()
		p.move()
		assert.Equal(t, before, outputs())
		assert.NotContains(t, p.sources()["go.mod"], "goquery")
	})

	t.Run("what cannot move stays, also with a vendor folder", func(t *testing.T) {
		p := newProgram(t, command, "mixed")
		p.run("go", "mod", "edit", "-require=example.com/crawler@v0.0.0", "-replace=example.com/crawler=./crawler")
		p.run("go", "mod", "vendor")
		before, crawler := p.run("go", "run", "."), p.sources()["crawler/crawler.go"]
		printed := p.move()
		assert.Equal(t, before, p.run("go", "run", "."))
		assert.Equal(t, crawler, p.sources()["crawler/crawler.go"])
		source := p.sources()["main.go"]
		assert.Contains(t, source, `fmt.Println(own.Find("body").Length(), list.Size())`)
		assert.Equal(t, strings.Count(source, "// note:"), strings.Count(printed, "#what-stays"), printed)
	})

	t.Run("tests for an old version of Go still run", func(t *testing.T) {
		p := newProgram(t, command, "old")
		const goMod = "module old\ngo 1.18\nrequire github.com/PuerkitoBio/goquery v1.0.0\nreplace github.com/PuerkitoBio/goquery => ./goquery\n"
		require.NoError(t, os.WriteFile(filepath.Join(p.folder, "go.mod"), []byte(goMod), 0o600))
		p.run("go", "test", ".")
		p.move()
		p.run("go", "test", ".")
	})

	t.Run("every kind is a true difference", func(t *testing.T) {
		p := newProgram(t, command, "kinds")
		before := strings.Split(strings.TrimSpace(p.run("go", "run", ".")), "\n")
		p.move()
		after := strings.Split(strings.TrimSpace(p.run("go", "run", ".")), "\n")
		require.Len(t, after, strings.Count(p.sources()["main.go"], "// note:"))
		for i := range before {
			assert.NotEqual(t, before[i], after[i], "line %d of the output", i+1)
		}
	})
}
