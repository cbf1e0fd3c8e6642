package schema

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// The parts of the wrappers that hide a script's text from old browsers and from XML
// parsers, each perhaps in a comment of the script's own.
var (
	wrapperStart = lazy.Regexp(`^\s*(?://|/\*|\*/|<!--|-->|>|(?:<!)?\[CDATA\[)`)
	wrapperEnds  = []string{"]]>", "-->", "*/", "/*", "//", "<!", ";"}
)

// Unwrap returns the JSON inside any comment or CDATA wrapper.
func Unwrap(text string) string {
	for start := wrapperStart().FindString(text); start != ""; start = wrapperStart().FindString(text) {
		text = text[len(start):]
	}
	text = strings.TrimSpace(text)
	for i := 0; i < len(wrapperEnds); i++ {
		if rest, ok := strings.CutSuffix(text, wrapperEnds[i]); ok {
			text, i = strings.TrimSpace(rest), -1
		}
	}
	return text
}

// repairJSON mends what templates do to JSON-LD, where the meaning is not in doubt. It
// drops comments, commas before a closing bracket, and what stands around the outermost
// values, such as a CDATA wrapper or a semicolon. It leaves other faults to the decoder.
func repairJSON(text string) string {
	if !strings.Contains(text, `"`) { // the whole block was escaped as HTML
		text = html.UnescapeString(text)
	}
	repaired := make([]byte, 0, len(text))
	depth := 0
	for text != "" {
		c, rest := text[0], text[1:]
		switch {
		case c == '"':
			repaired, rest = appendString(repaired, rest)
		case depth == 0 && (c == '<' || c == '[') && wrapperStart().MatchString(text):
			rest = text[len(wrapperStart().FindString(text)):]
		case c == '{' || c == '[':
			repaired = append(repaired, c)
			depth++
		case strings.HasPrefix(text, "/*"):
			_, rest, _ = strings.Cut(text, "*/")
		case depth == 0:
		case strings.HasPrefix(text, "//"):
			_, rest, _ = strings.Cut(text, "\n")
		case c == '}' || c == ']':
			repaired = bytes.TrimSuffix(bytes.TrimRight(repaired, dom.Space), []byte(","))
			repaired = append(repaired, c)
			depth--
		default:
			repaired = append(repaired, c)
		}
		text = rest
	}
	return string(repaired)
}

// appendString copies the string that text is in, with its control characters and stray
// backslashes escaped, and returns what follows it.
func appendString(repaired []byte, text string) ([]byte, string) {
	repaired = append(repaired, '"')
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '"':
			return append(repaired, c), text[i+1:]
		case c < ' ':
			repaired = fmt.Appendf(repaired, `\u%04x`, c)
		case c != '\\' || i+1 == len(text):
			repaired = append(repaired, c)
		case strings.IndexByte(`"\/bfnrtu`, text[i+1]) >= 0:
			repaired = append(repaired, c, text[i+1])
			i++
		case text[i+1] != '\'': // JavaScript's \' only loses its backslash
			repaired = append(repaired, c, c)
		}
	}
	return repaired, ""
}
