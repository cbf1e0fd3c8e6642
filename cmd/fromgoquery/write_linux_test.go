package main

import (
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAWriteThatRunsOutOfRoomCutsNoFileShort(t *testing.T) {
	const room = 8 << 20 // the limit holds for the log of go test too
	t.Chdir(t.TempDir())
	write(t, "a.go", "old")
	var limit syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: limit.Max}))

	var tx transaction
	err := tx.stageFile("a.go", []byte(strings.Repeat("x", room+1)))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))
	tx.cleanUp()
	assert.ErrorIs(t, err, syscall.EFBIG)
	assert.Equal(t, map[string]string{".": "", "a.go": "old"}, snapshot(t))
}
