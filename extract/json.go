package extract

import (
	"encoding/json"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/jsliteral"
	"github.com/go-domq/domq/extract/internal/schema"
	"github.com/go-domq/domq/internal/text/lazy"
)

// The values of the as tag that have encoding/json fill the field.
const (
	asJSON = "json"
	asJS   = "js"
)

func (f *field) decodesJSON() bool { return f.as == asJSON || f.as == asJS }

// jsonText is the raw text, or else the markup, which may be a comment with the data.
func jsonText(s *domq.Selection) string {
	text := s.Text()
	if strings.TrimSpace(text) == "" && strings.HasPrefix(strings.TrimSpace(s.HTML()), "<!--") {
		return s.HTML()
	}
	return text
}

// A payload is the value that as:"json" or as:"js" finds in a text.
type payload struct {
	json    string             // empty if there is none; for as:"json", it may not be valid
	start   int                // in the text, of the part that was read
	literal *jsliteral.Literal // for as:"js"
	err     error              // for as:"js"
}

// openGroup finds a last group that takes any text, such as (.) or (.*). It can say only where
// a value starts: on "n = 123", the value of `n = (.)` is not 1.
var openGroup = lazy.Regexp(`\((?:(?:\.|\\S)[*+]?)?\)$`)

// payloadIn finds the field's value: all of text, or the one value that the match tag points at.
func (f *field) payloadIn(text string) payload {
	if f.match == nil {
		return f.wholePayload(text, 0)
	}
	bounds := f.matchBounds(text)
	if bounds == nil {
		return payload{}
	}
	whole, part, start := text[bounds[0]:bounds[1]], text[bounds[2]:bounds[3]], bounds[2]
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(part))
	if part == whole && strings.ContainsRune("=:(", last) { // as in `"product":`
		start = bounds[3]
	}
	if openGroup().MatchString(f.match.String()) {
		part, _, _ = strings.Cut(text[bounds[2]:], "\n")
	} else if chosen := f.wholePayload(part, bounds[2]); chosen.isValid() {
		return chosen
	}
	// A regular expression cannot tell where most values end, so the parser has to.
	found := f.firstPayload(text[start:], start)
	if schema.Unwrap(part) == "" && !found.isValid() {
		return payload{}
	}
	return found
}

func (p payload) isValid() bool { return json.Valid([]byte(p.json)) }

// markupWrapper finds the start of an HTML comment or a CDATA section. Other wrappers
// are comments to JavaScript, and Unwrap would read what is in them.
var markupWrapper = lazy.Regexp(`^\s*(?://\s*)?<!`)

// wholePayload reads a part of a text that is one value. The part is at the offset start.
func (f *field) wholePayload(part string, start int) payload {
	if f.as == asJSON || markupWrapper().MatchString(part) {
		inner := schema.Unwrap(part)
		part, start = inner, start+strings.Index(part, inner)
	}
	if f.as == asJSON {
		return payload{json: part, start: start}
	}
	literal, err := jsliteral.Whole(part)
	return payload{literal.JSON, start, &literal, err}
}

// firstPayload is wholePayload for a part that has other code after the value.
func (f *field) firstPayload(part string, start int) payload {
	if f.as == asJS {
		literal, err := jsliteral.First(part)
		return payload{literal.JSON, start, &literal, err}
	}
	found := f.wholePayload(part, start)
	var first json.RawMessage
	isValue := json.NewDecoder(strings.NewReader(found.json)).Decode(&first) == nil
	if isValue && !scriptNumber().MatchString(found.json) { // or else fromJSON gives the error
		found.json = string(first)
	}
	return found
}

// scriptNumber finds a number that only JavaScript has, such as 0x1F, 017 or 1_000. Its start is another number in JSON.
var scriptNumber = lazy.Regexp(`^\s*-?(?:0[xX][[:xdigit:]]|0[bBoO]?\d|[\d.]+_\d)`)

func decodesItself(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[json.Unmarshaler]())
}

func fromJSON(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	return json.Unmarshal([]byte(text), v.Addr().Interface())
}

// appendArray adds to the slice v the items of s's JSON, if that is an array of them.
func (f *field) appendArray(s *domq.Selection, v reflect.Value) bool {
	read, _ := f.read(s)
	text := f.payloadIn(read.text).json
	items := reflect.New(v.Type()).Elem()
	if !strings.HasPrefix(text, "[") || fromJSON(f, s, text, items) != nil {
		return false
	}
	v.Set(reflect.AppendSlice(v, items))
	return true
}
