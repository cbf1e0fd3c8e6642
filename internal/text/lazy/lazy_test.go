package lazy

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestRegexpCompilesOnceAndOnlyWhenUsed(t *testing.T) {
	digits := Regexp(`\d+`)
	assert.Equal(t, "12", digits().FindString("a12"))
	assert.Same(t, digits(), digits())

	malformed := Regexp("(")
	assert.Panics(t, func() { malformed() })
}
