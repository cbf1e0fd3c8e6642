package prefix

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStartsGrowHoweverTheInputIsCut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		input := strings.Repeat("0123456789", firstLength/2)
		r := Reader{Input: iotest.DataErrReader(iotest.OneByteReader(strings.NewReader(input)))}
		for _, length := range []int{firstLength, growth * firstLength} {
			start, err := r.More()
			require.NoError(t, err)
			assert.Equal(t, input[:length], start)
		}
		start, err := r.More()
		require.ErrorIs(t, err, io.EOF)
		assert.Equal(t, input, start)
	})
}

// synctest also fails if the goroutine that reads is left behind.
func TestAStalledInputGivesWhatHasCome(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		input, server := io.Pipe()
		r := Reader{Input: input}
		for _, want := range []string{"a", "aa"} {
			go func() { _, _ = io.WriteString(server, "a") }()
			start, err := r.More()
			require.NoError(t, err)
			assert.Equal(t, want, start)
		}
		r.Stop()
		_, err := io.WriteString(server, "ends the Read in progress, and no other starts")
		require.NoError(t, err)
	})
}

func TestAPanicOfTheInputIsAnError(t *testing.T) {
	r := Reader{Input: (*strings.Reader)(nil)}
	_, err := r.More()
	require.ErrorContains(t, err, "nil pointer")
}
