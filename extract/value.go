package extract

import (
	"encoding"
	"errors"
	"net/url"
	"reflect"
	"strings"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/text/lazy"
)

var (
	selectionType   = reflect.TypeFor[*domq.Selection]()
	timeType        = reflect.TypeFor[time.Time]()
	durationType    = reflect.TypeFor[time.Duration]()
	urlType         = reflect.TypeFor[url.URL]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// readers has what each value of the as tag reads.
var readers = map[string]func(*domq.Selection) string{
	"":      textOrContent,
	"html":  (*domq.Selection).HTML,
	"outer": (*domq.Selection).OuterHTML,
	"own":   (*domq.Selection).OwnText,
	"raw":   (*domq.Selection).Text,
	"next":  (*domq.Selection).NextText,
	asJSON:  jsonText,
	asJS:    jsonText,
}

// textOrContent is the CleanText, except of a meta, which has none in HTML.
func textOrContent(s *domq.Selection) string {
	text := s.CleanText()
	if text == "" && s.TagName() == "meta" {
		return s.AttrOr("content", "")
	}
	return text
}

// A converter sets v from text that was read from s.
type converter func(f *field, s *domq.Selection, text string, v reflect.Value) error

// A reading is the text that a field gets, and the element that it is from.
type reading struct {
	from        *domq.Selection
	text        string
	isCleanText bool
	isSrcset    bool // and the field wants links
}

// read returns what the field reads of s, before any match tag.
func (f *field) read(s *domq.Selection) (r reading, present bool) {
	if f.attr != "" {
		return f.readAttribute(s, f.attr)
	}
	r = reading{from: s, text: readers[f.as](s), isCleanText: f.as == ""}
	switch {
	case f.wantsMachineTime() && s.TagName() == "time":
		r = f.machineTime(r, "datetime")
	case f.item == urlType && f.as == "" && f.match == nil && !wholeURL().MatchString(r.text) && s.Is("[href], [src]"):
		return f.readAttribute(s, "href,src")
	}
	return r, s.Exists()
}

// wholeURL is stricter than the URL standard, to which the title "Re:Zero" is a URL too.
var wholeURL = lazy.Regexp(`^(?i:[a-z][a-z0-9+.-]*://|mailto:|tel:|urn:|magnet:|data:)\S+$`)

// readAttribute reads the first of the attributes that is not blank. A blank one is a value
// only if it has no alternative, or for a bool.
func (f *field) readAttribute(s *domq.Selection, names string) (r reading, present bool) {
	blankCounts := !strings.Contains(names, ",") || f.item.Kind() == reflect.Bool
	for name := range strings.SplitSeq(names, ",") {
		name = strings.TrimSpace(name)
		text, exists := s.Attr(name)
		if exists && (blankCounts || strings.TrimSpace(text) != "") {
			return reading{from: s, text: text, isSrcset: f.item == urlType && f.as == "" && f.match == nil && weburl.IsSrcset(name)}, true
		}
	}
	return reading{from: s}, false
}

// value returns the part of a reading that is to be converted.
func (f *field) value(r reading) (text string, present bool, err error) {
	if f.isNumber {
		text, err = f.numberIn(r)
		return text, text != "", err
	}
	if r.isSrcset {
		for _, first := range weburl.Candidates(r.text) {
			return first, true, nil
		}
		return "", false, nil
	}
	if f.decodesJSON() {
		found := f.payloadIn(r.text)
		return found.json, found.json != "" && found.json != "null", found.err
	}
	text, present = f.cut(r.text)
	if f.item == timeType || f.item == durationType || f.item == urlType {
		text = strings.TrimSpace(text)
		present = present && text != ""
	}
	return text, present, nil
}

// fits reports whether a reading gives the field a value.
func (f *field) fits(r reading) bool {
	text, present, err := f.value(r)
	return present && err == nil && f.convert(f, r.from, text, reflect.New(f.item).Elem()) == nil
}

// cut applies the match tag, if there is one.
func (f *field) cut(text string) (part string, found bool) {
	if f.match == nil {
		return text, true
	}
	bounds := f.matchBounds(text)
	if bounds == nil {
		return "", false
	}
	return strings.Clone(text[bounds[2]:bounds[3]]), true // a copy keeps no whole script alive
}

// matchBounds returns the offsets of the match and then of the part that it keeps: its
// first group that matched, or else all of it. It returns nil if there is no match.
func (f *field) matchBounds(text string) []int {
	bounds := f.match.FindStringSubmatchIndex(text)
	if bounds == nil {
		return nil
	}
	for i := 2; i < len(bounds); i += 2 {
		if bounds[i] >= 0 {
			return append(bounds[:2], bounds[i], bounds[i+1])
		}
	}
	return append(bounds[:2], bounds[0], bounds[1])
}

func converterFor(t reflect.Type) converter {
	switch {
	case t == timeType:
		return toTime
	case t == durationType:
		return toDuration
	case t == urlType:
		return toURL
	case reflect.PointerTo(t).Implements(unmarshalerType):
		return func(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
			return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(text))
		}
	case isNumber(t):
		return toNumber
	case t.Kind() == reflect.Bool:
		return func(_ *field, _ *domq.Selection, _ string, v reflect.Value) error {
			v.SetBool(true)
			return nil
		}
	case t.Kind() == reflect.String:
		return func(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
			v.SetString(text)
			return nil
		}
	case t == reflect.TypeFor[[]byte]():
		return func(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
			v.SetBytes([]byte(text))
			return nil
		}
	}
	return nil
}

func toURL(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	u, err := url.Parse(text)
	if err != nil {
		// The cause can be a slice of the text too.
		cause := errors.New(excerpt(errors.Unwrap(err).Error(), maxCause))
		return &url.Error{Op: "parse", URL: excerpt(text, maxQuoted), Err: cause}
	}
	v.Set(reflect.ValueOf(*u))
	return nil
}
