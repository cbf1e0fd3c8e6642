package extract

import (
	"fmt"
	"sync"
	"time"
)

// zoneHours has the zones of RFC 822. Any other name means different things in
// different countries.
var zoneHours = sync.OnceValue(func() map[string]int {
	return map[string]int{
		"Z": 0, "UT": 0, "UTC": 0, "GMT": 0,
		"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
	}
})

var zoneOffset = lazyRegexp(`^(?:GMT|UTC?)?([-+])([01]?\d|2[0-3])(?::?([0-5]\d))?$`)

// inZone returns the moment at which the clocks of a zone show what clock does in UTC.
func inZone(clock time.Time, zone string) (time.Time, error) {
	hours, known := zoneHours()[zone]
	seconds := hours * 3600
	if parts := zoneOffset().FindStringSubmatch(zone); parts != nil {
		seconds, zone = number(parts[1]+"1")*(number(parts[2])*3600+number(parts[3])*60), ""
	} else if !known && zone != "" {
		return time.Time{}, fmt.Errorf("the zone %s is ambiguous or unknown; only offsets, UTC, GMT and the US zones of RFC 822 are read", zone)
	}
	if seconds == 0 {
		return clock, nil
	}
	return clock.Add(-time.Duration(seconds) * time.Second).In(time.FixedZone(zone, seconds)), nil
}
