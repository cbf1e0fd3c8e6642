package extract

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/go-domq/domq"
)

func toTime(f *field, s *domq.Selection, text string, v reflect.Value) (err error) {
	var moment time.Time
	isDatetime := text == strings.TrimSpace(s.AttrOr("datetime", ""))
	switch {
	case f.layout != "":
		moment, err = parseByLayout(f.layout, text)
	case isDatetime && yearless().MatchString(text): // anywhere else it could be day first
		moment, err = parseStandard("--" + text)
	default:
		moment, err = parseStandard(text)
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

var universalTime = lazyRegexp(` (UT|Z)\b`)

// parseByLayout is time.Parse, but takes no zone's name on trust. That function gives
// one that the machine does not know the offset 0.
func parseByLayout(layout, text string) (time.Time, error) {
	if !strings.Contains(layout, "MST") {
		return time.ParseInLocation(layout, text, time.UTC)
	}
	moment, err := time.ParseInLocation(layout, universalTime().ReplaceAllString(text, " UTC"), time.UTC)
	if err != nil || strings.Contains(layout, "-07") || strings.Contains(layout, "Z07") {
		return moment, err
	}
	name, _ := moment.Zone()
	return inZone(moment.UTC(), name)
}

// number reads digits that a pattern has matched, and gives 0 for none.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

var (
	// dateAndClock parts the text into a date, hours, minutes, seconds with any fraction, and a zone.
	dateAndClock = lazyRegexp(`^(?:(.*?\d)(?:T|,? )|T)?(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([A-Z]*(?:[-+][\d:]+)?)(?: \([^()]*\))?$`)
	compactClock = lazyRegexp(`^(.*\d)T(\d\d)(\d\d)?(\d\d(?:[.,]\d+)?)?(Z|[-+][\d:]+)?$`)
	dateAndZone  = lazyRegexp(`^(\d{4}-\d\d-\d\d)()()()(Z|[-+]\d\d:\d\d)$`)
	weekday      = lazyRegexp(`^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? ?`)
	weekDate     = lazyRegexp(`^(\d{4})-?W(\d\d)(?:-?([1-7]))?$`)
	yearless     = lazyRegexp(`^\d\d-\d\d$`)

	dateLayouts = []string{
		"2006-01-02", "2 Jan 2006", "2 January 2006", "2 Jan 06", "20060102", "2006-002", "2006-01", "2006", "--01-02", "",
	}
)

// parseStandard reads the forms of HTML, ISO 8601 and RFC 822, none of which can be
// read in two ways. Without a zone, the time is in UTC.
func parseStandard(text string) (time.Time, error) {
	plain := strings.Replace(strings.ToUpper(strings.Join(strings.Fields(text), " ")), "−", "-", 1)
	plain = plain[len(weekday().FindString(plain)):]
	parts := []string{"", plain, "", "", "", ""}
	for _, pattern := range []*regexp.Regexp{dateAndClock(), compactClock(), dateAndZone()} {
		if found := pattern.FindStringSubmatch(plain); found != nil {
			parts = found
			break
		}
	}
	day, isDate := parseDate(parts[1])
	clock, err := time.Parse("15:04:05", cmp.Or(parts[2], "00")+":"+cmp.Or(parts[3], "00")+":"+cmp.Or(parts[4], "00"))
	if !isDate || err != nil || plain == "" || parts[5] == "AM" || parts[5] == "PM" {
		return time.Time{}, &time.ParseError{
			Value:   fmt.Sprintf("%.40s", text),
			Message: `: it is no date or time of HTML, ISO 8601 or RFC 822; give a tag such as layout:"02/01/2006"`,
		}
	}
	return inZone(day.Add(clock.Sub(clock.Truncate(24*time.Hour))), parts[5])
}

func parseDate(text string) (time.Time, bool) {
	if parts := weekDate().FindStringSubmatch(text); parts != nil {
		inFirstWeek := time.Date(number(parts[1]), time.January, 4, 0, 0, 0, 0, time.UTC)
		sinceMonday := (int(inFirstWeek.Weekday()) + 6) % 7
		day := inFirstWeek.AddDate(0, 0, 7*(number(parts[2])-1)+max(number(parts[3]), 1)-1-sinceMonday)
		_, week := day.ISOWeek()
		return day, week == number(parts[2])
	}
	for _, layout := range dateLayouts {
		if day, err := time.Parse(layout, text); err == nil {
			return day, true
		}
	}
	return time.Time{}, false
}
