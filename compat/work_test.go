package compat

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func output(t *testing.T, name string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	require.NoError(t, err, complaints.String())
	return strings.TrimSpace(string(out))
}

// Work is counted as statements executed, by Go's coverage counters. That sees
// every loop of domq, needs no counter in its code, and does not depend on time.
func TestWorkGrowsWithInput(t *testing.T) {
	if testing.Short() {
		t.Skip("builds and runs a program with coverage counters")
	}
	t.Parallel()
	scratch := t.TempDir()
	program, profile := filepath.Join(scratch, "work.exe"), filepath.Join(scratch, "profile")
	output(t, "go", "build", "-cover", "-covermode=atomic", "-o", program, "./testdata/work")
	covdata := output(t, "go", "tool", "-n", "covdata")

	statements := func(folder string) (total float64) {
		output(t, covdata, "textfmt", "-i", folder, "-o", profile)
		data, err := os.ReadFile(profile)
		require.NoError(t, err)
		for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
			if strings.HasSuffix(line, " 0") || strings.Contains(line, "testdata") {
				continue
			}
			var block string
			var size, count float64
			_, err := fmt.Sscan(line, &block, &size, &count)
			require.NoError(t, err)
			total += size * count
		}
		return total
	}

	// For ten times the input. Pooled tables that grow or not make counts vary a little.
	bounds := map[string][2]float64{"constant": {0, 2}, "linear": {0, 16}, "indexed": {0, 16}, "quadratic": {50, 150}}
	for line := range strings.SplitSeq(output(t, program, scratch), "\n") {
		fields := strings.Split(line, "\t")
		growth, name, small, large := fields[0], fields[1], statements(fields[2]), statements(fields[3])
		require.Positive(t, small, name)
		assert.True(t, bounds[growth][0] < large/small && large/small < bounds[growth][1],
			"%s should be %s, but takes %.0f statements and then %.0f", name, growth, small, large)
	}
}
