//go:build e2e && slow

package tagged

import "github.com/go-domq/domq/sizzle"

var _ = sizzle.MustCompile("li:frist")
