// Package lazy builds things on first use, so that a program does not pay at start-up for
// features that it never calls.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a function that compiles source once, as regexp.MustCompile does.
func Regexp(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}
