package decode

import (
	"cmp"
	"strings"
)

// ContentType returns the one type that counts among the values of a Content-Type header,
// each of which may be a list. As in the Fetch standard that is the last, and if it lacks
// a charset it takes that of the same type before it.
func ContentType(values ...string) string {
	var chosen, charset string
	list := strings.Join(values, ",")
	for _, value := range splitList(list) {
		mediaType := MediaType(value)
		if !strings.Contains(mediaType, "/") || mediaType == "*/*" {
			continue
		}
		if mediaType != MediaType(chosen) {
			charset = ""
		}
		chosen = strings.TrimSpace(value)
		if start, end := findCharset(headerCharset, value); start < end {
			charset = value[start:end]
		} else if charset != "" {
			chosen = mediaType + ";charset=" + charset
		}
	}
	return cmp.Or(chosen, list) // what names no type may still name a charset
}

// splitList cuts a header at the commas that are outside quotes.
func splitList(list string) (values []string) {
	start, quoted := 0, false
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '"':
			quoted = !quoted
		case c == '\\' && quoted:
			i++
		case c == ',' && !quoted:
			values = append(values, list[start:i])
			start = i + 1
		}
	}
	return append(values, list[start:])
}
