package main

import (
	"bufio"
	"context"
	"io"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASlowStreamIsPrintedAsItComes(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // ends the test if the command stalls
	defer cancel()
	cmd := exec.CommandContext(ctx, binary, "--stream", "-t", "i")
	feed, err := cmd.StdinPipe()
	require.NoError(t, err)
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	lines := bufio.NewScanner(stdout)
	for _, c := range [][2]string{{"<r><i>1</i>", "1"}, {"<i>é</i></r>", "é"}} {
		_, err := io.WriteString(feed, c[0])
		require.NoError(t, err)
		require.True(t, lines.Scan())
		assert.Equal(t, c[1], lines.Text())
	}
	require.NoError(t, feed.Close())
	require.NoError(t, cmd.Wait())
}
