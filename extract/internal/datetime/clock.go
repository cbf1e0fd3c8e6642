package datetime

import (
	"cmp"
	"strings"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

// A stamp is the text of a date and a time, in upper case, taken apart. Any part may be "".
type stamp struct {
	date                 string
	hour, minute, second string // the last with any fraction
	half                 string // of the day: "A" or "P"
	zone                 string
}

var (
	compactClock = lazy.Regexp(`^(.*\d)T(\d\d)(\d\d)?(\d\d(?:[.,]\d+)?)?(Z|[-+][\d:]+)?$`)
	dateAndZone  = lazy.Regexp(`^(\d{4}-\d\d-\d\d)(Z|[-+]\d\d:\d\d)$`)
	// The two forms of clock have the same groups: before, hour, minute, second, half and after.
	colonClock = lazy.Regexp(`^(|T|.*?\dT|.*?[ ,])(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([AP])\.?M\b\.?)?(.*)$`)
	shortClock = lazy.Regexp(`^(|.*?[ ,])(\d\d?)(?:\.(\d\d))?() ?([AP])\.?M\b\.?(.*)$`)

	// zoneAndRest splits what follows a clock into a name, an offset, a comment and the rest.
	zoneAndRest = lazy.Regexp(`^(?: ?([A-Z]+))?(?: ?([-+][\d:]+))?(?: \(([^()]*)\))?(.*)$`)
	// afterOffset is what Go's Time.String adds: the zone's name, and the monotonic clock.
	afterOffset = lazy.Regexp(`^ (?:[A-Z]{3,5}|[-+]\d{2,4})(?: M=[-+][\d.]+)?$`)
	lastYear    = lazy.Regexp(`^ \d{4}$`)
	// joiner stands between a date and a clock.
	joiner = lazy.Regexp(`^,? (?:(?:ON|[-–—|·•]) )?|(?:,? (?:AT|[-–—|·•@]) |,? ?|T)$`)
)

// splitStamp finds the clock, which may come before, after or inside the date.
func splitStamp(text string) (s stamp, ok bool) {
	parts := compactClock().FindStringSubmatch(text)
	if parts != nil {
		return stamp{date: parts[1], hour: parts[2], minute: parts[3], second: parts[4], zone: parts[5]}, true
	}
	parts = dateAndZone().FindStringSubmatch(text)
	if parts != nil {
		return stamp{date: parts[1], zone: parts[2]}, true
	}
	parts = colonClock().FindStringSubmatch(text)
	if parts == nil {
		parts = shortClock().FindStringSubmatch(text)
	}
	if parts == nil {
		return stamp{date: text}, weekday().FindString(text) != text
	}
	before, after := parts[1], parts[6]
	s = stamp{hour: parts[2], minute: parts[3], second: parts[4], half: parts[5]}
	zone, rest := cutZone(after)
	_, isKnown := zoneHours()[zone]
	if before == "" && rest != "" && !isKnown && !zoneOffset().MatchString(zone) { // that word starts the date
		zone, rest = "", after
	}
	s.zone = zone
	s.date = joiner().ReplaceAllString(before, "")
	if rest != "" {
		s.date = strings.TrimSpace(s.date + " " + joiner().ReplaceAllString(rest, ""))
	}
	return s, rest == "" || before == "" && joiner().FindString(rest) != "" || lastYear().MatchString(rest)
}

// cutZone takes the zone from the text after a clock. A name in parentheses counts only
// where there is nothing else.
func cutZone(text string) (zone, rest string) {
	parts := zoneAndRest().FindStringSubmatch(text)
	name, offset, comment, rest := parts[1], parts[2], parts[3], parts[4]
	if offset != "" && afterOffset().MatchString(rest) {
		rest = ""
	}
	return cmp.Or(name+offset, comment), rest
}

// sinceMidnight returns the clock's time, which is 24 hours at the end of a day.
func (s stamp) sinceMidnight() (time.Duration, bool) {
	hour := number(s.hour)
	if s.half != "" {
		if hour < 1 || hour > 12 {
			return 0, false
		}
		hour %= 12
	}
	if s.half == "P" {
		hour += 12
	}
	clock, err := time.Parse("04:05", cmp.Or(s.minute, "00")+":"+cmp.Or(s.second, "00"))
	since := time.Duration(hour)*time.Hour + clock.Sub(clock.Truncate(time.Hour))
	return since, err == nil && since <= 24*time.Hour
}

var (
	// twoClocks is a range, or a clock with a negative offset: 09:00-11:00.
	twoClocks = lazy.Regexp(`(?:^|[ ,])\d\d?(?::\d\d| ?[AP]\.?M\.?|:\d\d ?[AP]\.?M\.?)-\d\d?(?:\D|$)`)
	// htmlOffset is the only form without a T or seconds in which that is an offset.
	htmlOffset = lazy.Regexp(`^\d{4}-\d\d-\d\d (\d\d:\d\d)-(\d\d(?::\d\d)?)$`)
)

// couldBeRange reports whether what follows a clock and a hyphen could be a second clock.
func couldBeRange(text string) bool {
	parts := htmlOffset().FindStringSubmatch(text)
	if parts != nil {
		return parts[2] > parts[1]
	}
	return twoClocks().MatchString(text)
}
