package extract

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/go-domq/domq/extract/internal/jsliteral"
)

// maxLeadIn is how many bytes before a fault an error quotes.
const maxLeadIn = 24

// jsonError explains why text does not fit a field with as:"json" or as:"js". It quotes
// the text from the fault on, since the start of a long script says nothing.
func (f *field) jsonError(text string, err error) *valueError {
	found := f.payloadIn(text)
	offset := found.faultOffset(err)
	// A slice takes an array as all of its items, or as one. The reading that gets further was meant.
	if f.isSlice && strings.HasPrefix(found.json, "[") {
		arrayErr := found.decodeAs(reflect.SliceOf(f.item))
		if further := found.faultOffset(arrayErr); further > offset {
			offset, err = further, arrayErr
		}
	}
	place := fmt.Sprintf("at offset %d", offset)
	leadIn := text[runeStart(text, max(found.start, offset-maxLeadIn)):offset]
	if strings.TrimSpace(leadIn) != "" {
		place += fmt.Sprintf(", after %q", leadIn)
	}
	misfit := &valueError{field: f, text: excerpt(text[offset:], maxQuoted), err: fmt.Errorf("%s: %w", place, err)}
	if f.as == asJSON && f.fitsAsJS(text) {
		misfit.hint = `it is JavaScript, which as:"js" reads`
	}
	return misfit
}

// fitsAsJS reports whether text would fit the field if it had as:"js".
func (f *field) fitsAsJS(text string) bool {
	other := *f
	other.as = asJS
	found := other.payloadIn(text)
	return found.decodeAs(f.item) == nil || f.isSlice && found.decodeAs(reflect.SliceOf(f.item)) == nil
}

// decodeAs decodes the payload into a new t, only for the error.
func (p payload) decodeAs(t reflect.Type) error {
	return json.Unmarshal([]byte(p.json), reflect.New(t).Interface())
}

// faultOffset returns where in the text the cause of err is. If err does not say, as one
// from an UnmarshalJSON method may not, that is the start of the value.
func (p payload) faultOffset(err error) int {
	if fault, ok := errors.AsType[*jsliteral.Error](p.err); ok {
		return p.start + fault.Offset
	}
	inJSON := 0
	if fault, ok := errors.AsType[*json.SyntaxError](err); ok && !p.isValid() {
		inJSON = runeStart(p.json, int(fault.Offset)-1)
	}
	if fault, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		inJSON = misfitStart(p.json, fault)
	}
	if p.literal != nil {
		return p.start + p.literal.TextOffset(inJSON)
	}
	return p.start + inJSON
}

// misfitStart returns where in valid JSON the value starts that fault is about. The fault has
// only the end of that value's first token. If an UnmarshalJSON method made the fault, even
// that is counted from some inner value, so the result is 0 unless such a token ends there.
func misfitStart(text string, fault *json.UnmarshalTypeError) int {
	firstBytes := map[string]string{"object": "{", "array": "[", "string": `"`, "bool": "tf", "number": "-0123456789"}
	kind, _, _ := strings.Cut(fault.Value, " ")
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	start := 0
	for decoder.InputOffset() < fault.Offset {
		start = len(text) - len(strings.TrimLeft(text[decoder.InputOffset():], ",: \t\r\n"))
		if _, err := decoder.Token(); err != nil {
			return 0
		}
	}
	isKey := strings.HasPrefix(text[decoder.InputOffset():], ":")
	if decoder.InputOffset() != fault.Offset || isKey || !strings.Contains(firstBytes[kind], text[start:start+1]) {
		return 0
	}
	return start
}

// runeStart returns the start of the character that the byte at offset is a part of.
func runeStart(text string, offset int) int {
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}
