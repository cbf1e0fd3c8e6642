// Package datetime reads the dates, times and durations that pages print, where they have
// only one meaning. A text is taken apart into a clock (clock.go), a date (date.go) and a
// zone (zone.go), so that any form of one goes with any form of the others:
//
//	Sept. 7th, 2012 at 5:30 pm EDT   is   "SEPT. 7TH, 2012", "5:30 P" and "EDT"
//
// A text such as 03/04/2021 is an error, which asks for a layout.
package datetime

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

// Parse reads a time that is written for people. Without a zone, the time is in UTC.
func Parse(text string) (time.Time, error) {
	if couldBeRange(plainTime(text)) {
		return time.Time{}, errors.New(`it could be a range of times; a match tag can pick one end, or a layout that ends in "15:04-07:00" reads an offset`)
	}
	return parseUnambiguous(text)
}

var yearless = lazy.Regexp(`^\d\d-\d\d$`)

// ParseAttribute reads a datetime attribute. HTML says what 11-21 and 03:00-05:00 mean
// there, while in other text each could mean two things.
func ParseAttribute(text string) (time.Time, error) {
	if yearless().MatchString(text) {
		text = "--" + text
	}
	return parseUnambiguous(text)
}

var separators = strings.NewReplacer("-", "", ":", "", "T", "", " ", "")

// SaysMore reports whether the text of a time element tells all that its datetime attribute
// does, and perhaps more: 2019-11-21 14:54 beside 2019-11-21, or beside 14:54.
func SaysMore(text, attribute string) bool {
	shown, err := Parse(text)
	if err != nil || shown.Year() == 0 {
		return false
	}
	marked, _ := ParseAttribute(attribute)
	return marked.Year() == 0 || strings.HasPrefix(shown.Format("20060102150405"), separators.Replace(attribute))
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
// and RFC 822, and dates with the year first or an English month.
func parseUnambiguous(text string) (time.Time, error) {
	moment, err := ParseLayout(time.RFC3339, text)
	if err == nil {
		return moment, nil // most are, and the patterns below are slow
	}
	parts, isStamp := splitStamp(plainTime(withoutRemark(text)))
	day, isDate := parseDate(parts.date)
	clock, isClock := parts.sinceMidnight()
	if !isStamp || !isDate || !isClock {
		return time.Time{}, &time.ParseError{
			Value:   fmt.Sprintf("%.40s", text),
			Message: `: it is in no form that is known to have one meaning; give a tag such as layout:"02/01/2006"`,
		}
	}
	return inZone(day.Add(clock), parts.zone, parts.second == "" && strings.HasPrefix(parts.zone, "-"))
}
