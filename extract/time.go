package extract

import (
	"errors"
	"reflect"
	"strings"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/datetime"
)

func toTime(f *field, s *domq.Selection, text string, v reflect.Value) (err error) {
	var moment time.Time
	switch {
	case f.layout != "":
		moment, err = datetime.ParseLayout(f.layout, text)
	case f.attr == "datetime", text == strings.TrimSpace(s.AttrOr("datetime", "")):
		moment, err = datetime.ParseAttribute(text)
	default:
		moment, err = datetime.Parse(text)
	}
	if err != nil {
		return withExcerpts(err)
	}
	v.Set(reflect.ValueOf(moment))
	return nil
}

// withExcerpts shortens the texts that an error of package time holds.
func withExcerpts(err error) error {
	var parseErr *time.ParseError
	if !errors.As(err, &parseErr) {
		return err
	}
	parseErr.Value = excerpt(parseErr.Value, maxQuoted)
	parseErr.ValueElem = excerpt(parseErr.ValueElem, maxQuoted)
	parseErr.Message = excerpt(parseErr.Message, maxCause)
	return parseErr
}

func toDuration(_ *field, _ *domq.Selection, text string, v reflect.Value) error {
	duration, err := datetime.ParseDuration(text)
	if err != nil {
		return err
	}
	v.SetInt(int64(duration))
	return nil
}

// wantsMachineTime reports whether the field is a time or a duration, and no tag
// describes the text that people see.
func (f *field) wantsMachineTime() bool {
	return (f.item == timeType || f.item == durationType) && f.as == "" && f.layout == "" && f.match == nil
}

// timeIn returns an attribute of s, and whether it holds a time that fits the field.
func (f *field) timeIn(s *domq.Selection, attribute string) (string, bool) {
	text := strings.TrimSpace(s.AttrOr(attribute, ""))
	return text, text != "" && f.convert(f, s, text, reflect.New(f.item).Elem()) == nil
}

// machineTime looks where templates older than the time element put a date. Their text
// may be only "12:55 AM", which would be read as a time in year 0.
func (f *field) machineTime(shown reading) reading {
	attribute := "datetime"
	if shown.from.TagName() == "abbr" {
		attribute = "title"
	}
	text, ok := f.timeIn(shown.from, attribute)
	if !ok {
		return shown
	}
	return reading{from: shown.from, text: text}
}
