package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestMain lets a test run the command, as a process of the test's own program.
func TestMain(m *testing.M) {
	if os.Getenv("DOMQVET_TEST_MAIN") != "" {
		main()
	}
	m.Run()
}

func run(t *testing.T, args ...string) (output string, err error) {
	t.Setenv("DOMQVET_TEST_MAIN", "1")
	text, err := exec.Command(os.Args[0], args...).CombinedOutput()
	return string(text), err
}

func TestTagsChooseTheFiles(t *testing.T) {
	if testing.Short() {
		t.Skip("loads sizzle from source")
	}
	output, err := run(t, "-tags=e2e", "./testdata/tagged")
	require.NoError(t, err, output)
	output, err = run(t, "-tags", "e2e slow", "./testdata/tagged")
	require.Error(t, err)
	assert.Contains(t, output, "did you mean :first?")
}

func TestOtherBuildFlagsAreRefused(t *testing.T) {
	for _, flag := range []string{"-race", "-mod=vendor", "-modfile=x.mod", "-overlay=x.json", "-C=."} {
		output, err := run(t, flag, "./testdata/tagged")
		require.Error(t, err, flag)
		assert.Contains(t, output, "flag provided but not defined", flag)
		assert.Contains(t, output, "build tags, as for go build", "the help describes -tags")
	}
}

func TestBuildTags(t *testing.T) {
	for line, want := range map[string]string{
		"-tags=a,b .": "a,b", "--tags a .": "a", "-pseudo x -tags a .": "a", "-tags=a -tags=b .": "b", "-tags=a -tags= .": "", "./tags": "",
	} {
		tags, given := buildTags(strings.Fields(line))
		assert.Equal(t, want, tags, line)
		assert.Equal(t, strings.Contains(line, "-tags"), given, line)
	}
}

func TestUseTagsKeepsTheOtherFlags(t *testing.T) {
	settings := filepath.Join(t.TempDir(), "env")
	require.NoError(t, os.WriteFile(settings, []byte("GOFLAGS=-trimpath\n"), 0o600))
	t.Setenv("GOENV", settings)
	t.Setenv("GOFLAGS", "")
	require.NoError(t, useTags("a b"))
	assert.Equal(t, "-trimpath -tags=a,b", os.Getenv("GOFLAGS"))
}
