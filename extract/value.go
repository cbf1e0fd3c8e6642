package extract

import (
	"encoding"
	"errors"
	"net/url"
	"reflect"
	"strings"
	"time"

	"github.com/go-domq/domq"
)

var (
	selectionType   = reflect.TypeFor[*domq.Selection]()
	timeType        = reflect.TypeFor[time.Time]()
	durationType    = reflect.TypeFor[time.Duration]()
	urlType         = reflect.TypeFor[url.URL]()
	unmarshalerType = reflect.TypeFor[encoding.TextUnmarshaler]()
)

// readerFor returns nil if as is no value of the as tag.
func readerFor(as string) func(*domq.Selection) string {
	switch as {
	case "":
		return textOrContent
	case "html":
		return (*domq.Selection).HTML
	case "outer":
		return (*domq.Selection).OuterHTML
	case "own":
		return (*domq.Selection).OwnText
	case "raw":
		return (*domq.Selection).Text
	case "next":
		return (*domq.Selection).NextText
	case asJSON:
		return jsonText
	}
	return nil
}

// textOrContent is the CleanText, except of a meta, which has none in HTML.
func textOrContent(s *domq.Selection) string {
	text := s.CleanText()
	if text == "" && s.TagName() == "meta" {
		return s.AttrOr("content", "")
	}
	return text
}

// text returns what the field reads of s, before any match tag.
func (f *field) text(s *domq.Selection) (string, bool) {
	if f.attr != "" {
		return s.Attr(f.attr)
	}
	if f.readsDatetime(s) {
		return s.Attr("datetime")
	}
	return readerFor(f.as)(s), s.Exists()
}

// readsDatetime reports whether s is a time element whose datetime attribute holds the
// field's value, and no tag asks for its text.
func (f *field) readsDatetime(s *domq.Selection) bool {
	if f.item != timeType && f.item != durationType || f.as != "" || f.layout != "" || f.match != nil || s.TagName() != "time" {
		return false
	}
	datetime := strings.TrimSpace(s.AttrOr("datetime", ""))
	return datetime != "" && f.convert(f, s, datetime, reflect.New(f.item).Elem()) == nil
}

// A converter sets v from text that was read from s.
type converter func(f *field, s *domq.Selection, text string, v reflect.Value) error

// fillValue fills anything but a struct, a slice, a pointer or a selection.
func (f *field) fillValue(s *domq.Selection, v reflect.Value) (present bool, err error) {
	whole, present := f.text(s)
	text := whole
	if present {
		text, present, err = f.value(s, whole)
	}
	if err == nil && present {
		err = f.convert(f, s, text, v)
	} else if v.Kind() == reflect.Bool {
		v.SetBool(false)
	}
	if err != nil {
		return false, &valueError{f, excerpt(whole, maxQuoted), err}
	}
	return present, nil
}

// value returns what is to be converted of the text that the field read from s.
func (f *field) value(s *domq.Selection, text string) (value string, present bool, err error) {
	if f.isNumber && f.attr == "" && f.as == "" {
		text, err = f.numberText(s, text)
	}
	present = true
	if err == nil && f.match != nil {
		text, present, err = f.cut(text)
	}
	switch {
	case f.as == asJSON:
		text = unwrapJSON(text)
		present = present && text != "" && text != "null"
	case f.isNumber, f.item == timeType, f.item == durationType, f.item == urlType:
		text = strings.TrimSpace(text)
		present = present && text != ""
	}
	return text, present, err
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

func toURL(_ *field, s *domq.Selection, text string, v reflect.Value) error {
	u, err := url.Parse(s.ResolveURL(text))
	if err != nil {
		// The cause can be a slice of the text too.
		cause := errors.New(excerpt(errors.Unwrap(err).Error(), maxCause))
		return &url.Error{Op: "parse", URL: excerpt(text, maxQuoted), Err: cause}
	}
	v.Set(reflect.ValueOf(*u))
	return nil
}
