package datetime

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

// zoneHours has the zones of RFC 822, and others whose names mean one offset. IST, BST
// and AST mean several, and so do ET and PT over the year.
var zoneHours = sync.OnceValue(func() map[string]float64 {
	return map[string]float64{
		"Z": 0, "UT": 0, "UTC": 0, "GMT": 0,
		"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
		"AKST": -9, "AKDT": -8, "HST": -10, "BRT": -3,
		"WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "MEZ": 1, "MESZ": 2, "EET": 2, "EEST": 3,
		"WAT": 1, "CAT": 2, "SAST": 2, "EAT": 3,
		"PKT": 5, "WIB": 7, "ICT": 7, "HKT": 8, "SGT": 8, "PHT": 8, "JST": 9, "KST": 9,
		"AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13,
	}
})

var zoneOffset = lazy.Regexp(`^(?:GMT|UTC?)?([-+])(\d\d??)(?::?([0-5]\d))?$`)

// inZone returns the moment at which the clocks of a zone show what clock does in UTC.
func inZone(clock time.Time, zone string, couldBeClock bool) (time.Time, error) {
	hours, known := zoneHours()[zone]
	offset := time.Duration(hours * float64(time.Hour))
	parts := zoneOffset().FindStringSubmatch(zone)
	switch {
	case parts != nil:
		zone = ""
		offset = time.Duration(number(parts[2]))*time.Hour + time.Duration(number(parts[3]))*time.Minute
		if parts[1] == "-" {
			offset = -offset
		}
	case !known && zone != "":
		return time.Time{}, fmt.Errorf("the zone %.20s is ambiguous or unknown; only offsets and names with one meaning, such as UTC or CET, are read", zone)
	}
	if offset == 0 {
		return clock, nil
	}
	return clock.Add(-offset).In(time.FixedZone(zone, int(offset.Seconds()))), checkOffset(offset, couldBeClock)
}

// The offsets from UTC that places have. Their local mean times, which software still gives
// to old dates, reach further and have any minutes.
const (
	minOffset        = -12 * time.Hour
	maxOffset        = 14 * time.Hour
	maxLocalMeanTime = 16 * time.Hour
)

// checkOffset refuses what is more likely a typing error, or a clock that ends a range.
func checkOffset(offset time.Duration, couldBeClock bool) error {
	hours, minutes := offset/time.Hour, offset.Abs()%time.Hour/time.Minute
	isUsual := minutes == 0 || hours != 0 && (minutes == 30 || minutes == 45)
	if isUsual && minOffset <= offset && offset <= maxOffset || !isUsual && !couldBeClock && offset.Abs() < maxLocalMeanTime {
		return nil
	}
	return errors.New("no time zone has that offset from UTC")
}

var (
	lastComment = lazy.Regexp(`^(.*\d:\d\d.*?)\s*\(([^()]*)\)$`)
	// zoneComment is a comment that may change the time: (IST), (Asia/Tokyo), (local time), (pm).
	zoneComment = lazy.Regexp(`^(?:[A-Z]{1,4}T|MSK|[A-Z]\w+/[A-Z]\S+|[-+][\d:]+)$|(?i:\b(?:time|zone|eastern|central|mountain|pacific|[ap]\.?m|utc|gmt)\b)`)
)

// withoutRemark drops a comment after a clock, such as (Thursday), unless that may name a zone.
func withoutRemark(text string) string {
	parts := lastComment().FindStringSubmatch(text)
	if parts == nil {
		return text
	}
	_, isKnown := zoneHours()[strings.ToUpper(parts[2])]
	if isKnown || parts[2] != "SAT" && zoneComment().MatchString(parts[2]) {
		return text
	}
	return parts[1]
}
