package extract

import (
	"regexp"
	"sync"
)

// lazyRegexp compiles expr on first use, so that a program does not pay at start-up for
// what it never reads.
func lazyRegexp(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
