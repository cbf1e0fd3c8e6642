package main

import (
	_ "embed"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Recorded by compat/recorder/run-script.mjs.
//
//go:embed chromium.html
var recorded string

func TestPortMatchesChromium(t *testing.T) {
	markup, err := tidied()
	require.NoError(t, err)
	assert.Equal(t, recorded, markup+"\n")
}
