package form

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

// The values of the date and time inputs. Package time cannot parse them: it takes the
// year 0, and no year of five digits.

const (
	secondsPerDay = 24 * 60 * 60
	// lastSecond is in the year 275760, where the dates of JavaScript end.
	lastSecond = 100_000_000 * secondsPerDay
)

var (
	dateShape = lazy.Regexp(`^(\d{4,})-(\d\d)-(\d\d)$`)
	weekShape = lazy.Regexp(`^(\d{4,})-W(\d\d)$`)
	timeShape = lazy.Regexp(`^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$`)
)

// digits reads what a shape has matched. Too many of them give the largest int32.
func digits(text string) int {
	number, _ := strconv.ParseInt(text, 10, 32)
	return int(number)
}

func isSupported(date time.Time) bool { return date.Year() >= 1 && date.Unix() <= lastSecond }

func parseDate(text string) (time.Time, bool) {
	parts := dateShape().FindStringSubmatch(text)
	if parts == nil {
		return time.Time{}, false
	}
	month := time.Month(digits(parts[2]))
	date := time.Date(digits(parts[1]), month, digits(parts[3]), 0, 0, 0, 0, time.UTC)
	// A day or a month that does not exist has moved the date into another month.
	return date, date.Month() == month && isSupported(date)
}

func parseDays(text string) (float64, bool) {
	date, ok := parseDate(text)
	return float64(date.Unix() / secondsPerDay), ok
}

func parseMonths(text string) (float64, bool) {
	date, ok := parseDate(text + "-01")
	return float64(12*date.Year() + int(date.Month())), ok
}

func parseWeeks(text string) (float64, bool) {
	parts := weekShape().FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	monday, exists := MondayOf(digits(parts[1]), digits(parts[2]))
	return float64(monday.Unix()) / (7 * secondsPerDay), exists && isSupported(monday)
}

// MondayOf returns the first day of a week, and whether the year has that week. As in
// ISO 8601, the first week is that of January 4.
func MondayOf(year, week int) (monday time.Time, exists bool) {
	inFirstWeek := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
	daysSinceMonday := (int(inFirstWeek.Weekday()) + 6) % 7
	monday = inFirstWeek.AddDate(0, 0, 7*(week-1)-daysSinceMonday)
	_, actualWeek := monday.ISOWeek()
	return monday, actualWeek == week
}

func parseSeconds(text string) (float64, bool) {
	parts := timeShape().FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	seconds, _ := parseNumber(parts[3]) // 0 if they are left out
	return float64(3600*digits(parts[1])+60*digits(parts[2])) + seconds, true
}

func cutDateTime(text string) (date, clock string) {
	date, clock, _ = strings.Cut(strings.Replace(text, " ", "T", 1), "T")
	return date, clock
}

func parseDateTime(text string) (float64, bool) {
	date, clock := cutDateTime(text)
	days, isDate := parseDays(date)
	seconds, isTime := parseSeconds(clock)
	seconds += days * secondsPerDay
	return seconds, isDate && isTime && seconds <= lastSecond
}

// normalizeDateTime returns the shortest spelling of a valid date and time.
func normalizeDateTime(text string) string {
	day, clock := cutDateTime(text)
	if strings.Contains(clock, ".") {
		clock = strings.TrimSuffix(strings.TrimRight(clock, "0"), ".")
	}
	if len(clock) == len(time.TimeOnly) {
		clock = strings.TrimSuffix(clock, ":00")
	}
	date, _ := parseDate(day)
	return fmt.Sprintf("%04d-%02d-%02dT%s", date.Year(), date.Month(), date.Day(), clock)
}
