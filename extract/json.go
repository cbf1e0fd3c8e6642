package extract

import (
	"encoding/json"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/schema"
)

const asJSON = "json"

// jsonText is the raw text, or else the markup, which may be a comment with the data.
func jsonText(s *domq.Selection) string {
	text := s.Text()
	if strings.TrimSpace(text) == "" && strings.HasPrefix(strings.TrimSpace(s.HTML()), "<!--") {
		return s.HTML()
	}
	return text
}

// jsonAt returns the one JSON value that starts where a match does. A regular expression
// cannot tell where that value ends. If there is none, jsonAt returns the text there, for
// the decoder's error.
func jsonAt(text string, bounds []int) string {
	whole, part, rest := text[bounds[0]:bounds[1]], text[bounds[2]:bounds[3]], text[bounds[2]:]
	if json.Valid([]byte(part)) {
		return part
	}
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(part))
	if part == whole && strings.ContainsRune("=:(", last) { // as in `"product":`
		rest = text[bounds[3]:]
	}
	var value json.RawMessage
	err := json.NewDecoder(strings.NewReader(schema.Unwrap(rest))).Decode(&value)
	if err != nil && schema.Unwrap(part) != "" {
		return rest
	}
	return string(value)
}

func decodesItself(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]())
}

func fromJSON(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	return json.Unmarshal([]byte(text), v.Addr().Interface())
}

// appendArray adds to the slice v the items of s's JSON, if that is an array of them.
func (f *field) appendArray(s *domq.Selection, v reflect.Value) bool {
	read, _ := f.read(s)
	text, _ := f.cut(read.text)
	items := reflect.New(v.Type()).Elem()
	if text = schema.Unwrap(text); !strings.HasPrefix(text, "[") || fromJSON(f, s, text, items) != nil {
		return false
	}
	v.Set(reflect.AppendSlice(v, items))
	return true
}
