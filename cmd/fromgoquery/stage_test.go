package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const usesHTML = header + "func Markup(s *goquery.Selection) (string, error) { return s.Html() }\n"

func TestAMoveThatWouldNotBuildIsRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("runs go mod tidy")
	}
	enterModule(t, map[string]string{"p.go": usesHTML, "q.go": "package p\n\nvar domqutil = 1\n"})
	assert.Regexp(t, "(?s)after the move the packages do not type-check:.*p.go:.*domqutil", refusal(t, checkout))
}

func TestAnOldModuleKeepsItsDefaultsAndItsTests(t *testing.T) {
	const printf = "\nfunc f(text string) error { fmt.Printf(text); return fmt.Errorf(text) }\n"
	enterModule(t, map[string]string{
		"go.mod":    goMod("p", "1.21", "./stub"),
		"p.go":      strings.Replace(usesHTML, "import", "import \"fmt\"\nimport", 1) + printf,
		"p_test.go": "package p\n",
		"m/main.go": strings.ReplaceAll("package main\n\nimport \"fmt\"\n\nfunc main() {}\n"+printf, "\n", "\r\n"),
	})
	defaults := func() string { return runGo(t, "list", "-f", "{{.DefaultGODEBUG}}", "./m") }
	before := defaults()
	require.Contains(t, before, "tlsrsakex=1")
	printed := move(t)
	assert.Equal(t, before, defaults())
	assert.Contains(t, printed, "go.mod:1: "+loopVariables.sentence)
	assert.Contains(t, printed, "go.mod:1: "+printfFixed.sentence)
	assert.Contains(t, snapshot(t)["m/main.go"], "{ fmt.Printf(\"%s\", text); return fmt.Errorf(\"%s\", text) }\r\n")
	runGo(t, "vet", "./...")
}

func TestOnlyWhatChangedInGoModIsMentioned(t *testing.T) {
	enterModule(t, map[string]string{"go.mod": goMod("p", "1.23", "./stub") + "\ngodebug default=go1.21\n", "p.go": usesHTML})
	assert.NotContains(t, move(t), "go.mod")
	assert.Contains(t, read(t, "go.mod"), "godebug default=go1.21\n")
}

func TestAnOlderDomqIsReplaced(t *testing.T) {
	enterModule(t, map[string]string{
		"go.mod":      goMod("p", "1.26", "./stub") + "\nreplace " + domqPath + " => ./old\n",
		"old/go.mod":  "module " + domqPath + "\n\ngo 1.26\n",
		"old/domq.go": "package domq\n",
		"p.go":        usesHTML,
	})
	assert.Contains(t, move(t), newerDomq.sentence)
	assert.NotContains(t, read(t, "go.mod"), "godebug")
	runGo(t, "build", "./...")
}

func TestAVendorFolderIsMadeAnewUnlessItWasEdited(t *testing.T) {
	enterModule(t, map[string]string{"p.go": usesHTML})
	runGo(t, "mod", "vendor")
	const name = "vendor/" + goqueryPath + "/goquery.go"
	original := read(t, name)
	write(t, name, original+"// a fix\n")
	assert.Regexp(t, `(?s)"go mod vendor", which would overwrite.*goquery.go$`, refusal(t, checkout))

	write(t, name, strings.ReplaceAll(original, "\n", "\r\n")) // as git may check it out
	move(t)
	assert.NoFileExists(t, name)
	runGo(t, "build", "-mod=vendor", "./...")
}

func enterWorkspace(t *testing.T) {
	enterModule(t, map[string]string{
		"go.work":      "go 1.21\n\nuse (\n\t./app\n\t./lib\n\t./other\n)\n",
		"lib/go.mod":   goMod("example.com/lib", "1.21", "../stub"),
		"lib/lib.go":   usesHTML,
		"app/go.mod":   goMod("example.com/app", "1.21", "../stub"),
		"app/main.go":  "package main\n\nimport (\n\tp \"example.com/lib\"\n\t\"" + goqueryPath + "\"\n)\n\nfunc main() { p.Markup(new(goquery.Selection)) }\n",
		"other/go.mod": goMod("example.com/other", "1.21", "../stub"),
		"other/p.go":   usesHTML,
	})
}

func TestAllNamedModulesOfAWorkspaceMove(t *testing.T) {
	enterWorkspace(t)
	runGo(t, "work", "vendor")
	before := snapshot(t)
	move(t, "./lib/...", "./app/...")
	runGo(t, "build", "-o", os.DevNull, "-mod=vendor", "./lib/...", "./app/...", "./other/...")
	after := snapshot(t)
	assert.Contains(t, after["go.work"], "godebug default=go1.21")
	assert.NotContains(t, after["app/main.go"]+after["lib/lib.go"], "goquery")
	assert.NotContains(t, after["app/go.mod"], "example.com/lib")
	assert.Equal(t, before["other/p.go"]+before["other/go.mod"], after["other/p.go"]+after["other/go.mod"])
	for name := range after {
		assert.NotContains(t, name, ".fromgoquery")
	}
}

func TestAModuleOfAWorkspaceDoesNotMoveWithoutItsUsers(t *testing.T) {
	enterWorkspace(t)
	assert.Regexp(t, `would break. Name them too: \./app.\.\.\.$`, refusal(t, checkout, "./lib/..."))
}
