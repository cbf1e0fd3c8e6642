package extract

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
)

var yearless = lazy.Regexp(`^\d\d-\d\d$`)

func toTime(f *field, s *domq.Selection, text string, v reflect.Value) (err error) {
	var moment time.Time
	// HTML says what a datetime attribute means, where other text could mean two things.
	isDatetime := f.attr == "datetime" || text == strings.TrimSpace(s.AttrOr("datetime", ""))
	switch {
	case f.layout != "":
		moment, err = parseByLayout(f.layout, text)
	case isDatetime && yearless().MatchString(text):
		moment, err = parseUnambiguous("--" + text)
	case !isDatetime && couldBeRange(plainTime(text)):
		err = errors.New("it could be a range of times; a match tag can pick one end")
	default:
		moment, err = parseUnambiguous(text)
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

var universalTime = lazy.Regexp(` (UT|Z)\b`)

// parseByLayout is time.Parse, but takes no zone's name on trust. That function gives
// one that the machine does not know the offset 0.
func parseByLayout(layout, text string) (time.Time, error) {
	hasName := strings.Contains(layout, "MST")
	if hasName {
		text = universalTime().ReplaceAllString(text, " UTC")
	}
	moment, err := time.ParseInLocation(layout, text, time.UTC)
	if err != nil {
		return moment, err
	}
	name, offset := moment.Zone()
	if hasName && !strings.Contains(layout, "-07") && !strings.Contains(layout, "Z07") {
		return inZone(moment.UTC(), name)
	}
	return moment, checkOffset(time.Duration(offset) * time.Second)
}

// number reads digits that a pattern has matched, and gives 0 for none.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// plainTime returns text in upper case, with single spaces.
func plainTime(text string) string {
	return strings.Replace(strings.ToUpper(strings.Join(strings.Fields(text), " ")), "−", "-", 1)
}

// parseUnambiguous reads the forms that have only one meaning: those of HTML, ISO 8601
// and RFC 822, and dates with the year first or an English month. Without a zone, the
// time is in UTC.
func parseUnambiguous(text string) (time.Time, error) {
	moment, err := parseByLayout(time.RFC3339, text)
	if err == nil {
		return moment, nil // most are, and the patterns below are slow
	}
	parts, isStamp := splitStamp(plainTime(text))
	day, isDate := parseDate(parts.date)
	clock, isClock := parts.sinceMidnight()
	if !isStamp || !isDate || !isClock {
		return time.Time{}, &time.ParseError{
			Value:   fmt.Sprintf("%.40s", text),
			Message: `: it is in no form that is known to have one meaning; give a tag such as layout:"02/01/2006"`,
		}
	}
	return inZone(day.Add(clock), parts.zone)
}
