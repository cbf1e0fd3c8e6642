package weburl

import (
	"iter"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// IsSrcset reports whether an attribute of this name lists candidates for an image,
// as srcset, imagesrcset and data-srcset do.
func IsSrcset(name string) bool { return strings.HasSuffix(dom.Lower(name), "srcset") }

// Candidates yields the offset and the text of each link in a srcset. A link may
// hold commas, but not end in one.
func Candidates(srcset string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for rest := srcset; ; {
			rest = strings.TrimLeft(rest, dom.Space+",")
			end := strings.IndexAny(rest, dom.Space)
			if end < 0 {
				end = len(rest)
			}
			link := strings.TrimRight(rest[:end], ",")
			if link == "" || !yield(len(srcset)-len(rest), link) {
				return
			}
			rest = skipDescriptors(rest[len(link):])
		}
	}
}

// skipDescriptors goes on to the next comma outside parentheses.
func skipDescriptors(s string) string {
	inside := false
	for i := range len(s) {
		switch {
		case s[i] == '(' || s[i] == ')':
			inside = s[i] == '('
		case s[i] == ',' && !inside:
			return s[i:]
		}
	}
	return ""
}
