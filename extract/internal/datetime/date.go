package datetime

import (
	"strings"
	"time"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/text/lazy"
)

var (
	weekday   = lazy.Regexp(`^(?:MON|TUES?|WED(?:S|NES)?|THU(?:RS?)?|FRI|SAT(?:UR)?|SUN)(?:DAY)?\.?,? ?`)
	weekDate  = lazy.Regexp(`^(\d{4})-?W(\d\d)(?:-?([1-7]))?$`)
	yearFirst = lazy.Regexp(`^(\d{4})[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)[.日일]?$`)
	// dateFiller is what English puts between a day, a month and a year.
	dateFiller = lazy.Regexp(`(\d)(?:ST|ND|RD|TH)\b|\b(?:THE|OF)\b|[-/.,]`)
)

// parseDate reads a date in upper case that has only one meaning. No date at all is the
// first day of year 0.
func parseDate(text string) (time.Time, bool) {
	day, ok := parseFirst(text, "2006-01", "2006")
	if !ok {
		day, ok = parseFirst(dateWords(text), "Jan 2006", "January 2006")
	}
	if ok {
		return day, true
	}
	text = text[len(weekday().FindString(text)):] // which only a day can have
	parts := weekDate().FindStringSubmatch(text)
	if parts != nil {
		monday, exists := form.MondayOf(number(parts[1]), number(parts[2]))
		day := max(number(parts[3]), 1)
		return monday.AddDate(0, 0, day-1), exists
	}
	parts = yearFirst().FindStringSubmatch(text)
	if parts != nil {
		return parseFirst(strings.Join(parts[1:], " "), "2006 1 2")
	}
	day, ok = parseFirst(text, "2 Jan 06", "20060102", "2006-002", "--01-02", "")
	if ok {
		return day, true
	}
	return parseFirst(dateWords(text), "2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "2006 Jan 2", "2006 January 2")
}

// dateWords returns the day, month and year of an English date, with single spaces.
func dateWords(text string) string {
	words := strings.Join(strings.Fields(dateFiller().ReplaceAllString(text, "$1 ")), " ")
	return strings.Replace(words, "SEPT ", "SEP ", 1)
}

// parseFirst reads text by the first of the layouts that fits.
func parseFirst(text string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		day, err := time.Parse(layout, text)
		if err == nil {
			return day, true
		}
	}
	return time.Time{}, false
}
