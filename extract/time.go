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

func toDuration(f *field, _ *domq.Selection, text string, v reflect.Value) error {
	parse := datetime.ParseDuration
	if f.clock != nil {
		parse = f.clock.Parse
	}
	duration, err := parse(text)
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

// machineTime returns the attribute in which an element says its time or duration for
// programs, unless that does not fit the field or the text that is shown says more.
func (f *field) machineTime(shown reading, attribute string) reading {
	marked := reading{from: shown.from, text: strings.TrimSpace(shown.from.AttrOr(attribute, ""))}
	switch {
	case !f.fits(marked):
		return shown
	case f.item == timeType && datetime.SaysMore(shown.text, marked.text):
		return shown
	case f.item == durationType && strings.Contains(marked.text, ":") && f.fits(shown): // to HTML, that is a time of day
		return shown
	}
	return marked
}
