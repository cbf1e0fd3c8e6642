package main

import (
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFailedRenamePutsAllBack(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.go", "old")
	write(t, "vendor/v.go", "old")
	before := snapshot(t)

	var tx transaction
	require.NoError(t, tx.stageFile("a.go", []byte("new")))
	require.NoError(t, tx.stageFile("internal/util/new.go", []byte("new")))
	write(t, tx.stageFolder("vendor")+"/v.go", "new")
	tx.stageFolder("missing")
	require.Error(t, tx.commit())
	tx.cleanUp()
	assert.Equal(t, before, snapshot(t))
}

func TestAFileKeepsItsModeLinksAndEndsOfLines(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("has other modes and links")
	}
	t.Chdir(t.TempDir())
	write(t, "real/linked.go", "old\r\n")
	write(t, "hard.go", "a longer old text\n")
	require.NoError(t, os.Chmod("real/linked.go", 0o444))
	require.NoError(t, os.Symlink("real/linked.go", "link.go"))
	require.NoError(t, os.Link("hard.go", "twin.go"))

	var tx transaction
	require.NoError(t, tx.stageFile("link.go", []byte("new\ntext\n")))
	require.NoError(t, tx.stageFile("hard.go", []byte("new\n")))
	require.NoError(t, tx.commit())
	tx.cleanUp()
	assert.Equal(t, map[string]string{
		".": "", "real": "", "real/linked.go": "new\r\ntext\r\n", "link.go": "new\r\ntext\r\n", "hard.go": "new\n", "twin.go": "new\n",
	}, snapshot(t))
	info, err := os.Stat("link.go")
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o444), info.Mode())
}
