package domq

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// Data returns a data-* attribute of the first node, and whether it has it. The
// key "itemCode" or "item-code" reads data-item-code.
//
// The value is converted as jQuery does: to a bool, to nil for "null", to a
// float64 if that prints back as the same text, or to a map[string]any or []any
// if it is JSON. Anything else stays a string.
func (s *Selection) Data(key string) (any, bool) {
	name := []byte("data-")
	for _, c := range []byte(key) {
		if 'A' <= c && c <= 'Z' {
			name = append(name, '-')
		}
		name = append(name, c)
	}
	text, ok := dom.Attr(s.first(), dom.Lower(string(name)))
	if !ok {
		return nil, false
	}
	return convertData(text), true
}

func convertData(text string) any {
	switch text {
	case "true", "false":
		return text == "true"
	case "null":
		return nil
	}
	if number, err := strconv.ParseFloat(text, 64); err == nil && dom.ScriptNumber(number) == text {
		return number
	}
	bracketed := strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") || strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]")
	if value := any(nil); bracketed && json.Unmarshal([]byte(text), &value) == nil {
		return value
	}
	return text
}
