package extract

import (
	"encoding/json"
	"reflect"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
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

// The wrappers that hide a script's text from old browsers and from XML parsers, each
// perhaps in a comment of the script's own.
var (
	wrapperStart = lazy.Regexp(`^(?:\s|//|/\*|\*/|<!--|-->|>|<!\[CDATA\[)*`)
	wrapperEnds  = []string{"]]>", "-->", "*/", "/*", "//", "<!", ";"}
)

func unwrapJSON(text string) string {
	text = strings.TrimSpace(text[len(wrapperStart().FindString(text)):])
	for i := 0; i < len(wrapperEnds); i++ {
		if rest, ok := strings.CutSuffix(text, wrapperEnds[i]); ok {
			text, i = strings.TrimSpace(rest), -1
		}
	}
	return text
}

// jsonAt returns the one JSON value that starts where m does. A regular expression cannot
// tell where that ends. If there is none, it returns the text there, for the decoder's error.
func jsonAt(m match) string {
	part := m.text[m.start:m.end]
	if json.Valid([]byte(part)) {
		return part
	}
	rest := m.text[m.start:]
	if !m.hasContext() && strings.ContainsRune("=:(", lastRune(trimRight(part))) { // as in `"product":`
		rest = m.text[m.end:]
	}
	var value json.RawMessage
	err := json.NewDecoder(strings.NewReader(unwrapJSON(rest))).Decode(&value)
	if err != nil && unwrapJSON(part) != "" {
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
	text, _ := f.text(s)
	if f.match != nil {
		text, _, _ = f.cut(text) // only a number can fail
	}
	items := reflect.New(v.Type()).Elem()
	if text = unwrapJSON(text); !strings.HasPrefix(text, "[") || fromJSON(f, s, text, items) != nil {
		return false
	}
	v.Set(reflect.AppendSlice(v, items))
	return true
}
