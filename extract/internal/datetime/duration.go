package datetime

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

var (
	// isoStart is the P of ISO 8601. Years and months have no fixed length, so they must be zero.
	isoStart = lazy.Regexp(`^P(?:0+Y)?(?:0+M)?`)
	months   = lazy.Regexp(`^P(?:0+Y)?[\d., ]*[1-9][\d., ]*M`)
	// component is a number and its unit, and what joins them to the next. Each unit's group
	// has the index of its entry in units, plus two.
	component = lazy.Regexp(`^(\d+(?:\.\d*)?|\.\d+) ?` +
		`(?:(WEEKS?|WKS?|W)|(DAYS?|D)|(HOURS?|HRS?|H)|(MS)|(MINUT(?:E[NRS]?|I|OS?)|MINS?|M)|(SECONDS?|SECS?|S))(?:\.?,? (?:AND |& )?|\.$)?`)
	fullClock = sync.OnceValue(func() *Clock { return NewClock("15:04:05") })
)

// units gives each unit as a multiple of one that package time knows.
var units = []struct {
	count float64
	name  string
}{{7 * 24, "h"}, {24, "h"}, {1, "h"}, {1, "ms"}, {1, "m"}, {1, "s"}}

// ParseDuration reads a duration as Go, HTML, ISO 8601 or a recipe writes it.
func ParseDuration(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(text)
	if err != nil {
		duration, err = time.ParseDuration(inGoSyntax(plainTime(text)))
	}
	if err != nil {
		duration, err = fullClock().Parse(text)
	}
	if err != nil {
		return 0, errors.New(`it is no duration such as 1h30m, PT1H30M, 1 hr 30 mins or 1:30:00; a clock such as 22:38 needs layout:"04:05" or layout:"15:04"`)
	}
	return duration, nil
}

// inGoSyntax rewrites components, each with another unit, or else returns "".
func inGoSyntax(text string) string {
	var result string
	if strings.HasPrefix(text, "P") {
		// Publishers misplace the T, which matters only to tell minutes from months.
		if months().MatchString(text) {
			return ""
		}
		start := isoStart().FindString(text)
		text = strings.Replace(text[len(start):], "T", "", 1)
		text = strings.TrimSpace(strings.ReplaceAll(text, ",", "."))
		if start != "P" {
			result = "0s"
		}
	}
	seen := make([]bool, len(units))
	for text != "" {
		parts := component().FindStringSubmatch(text)
		if parts == nil {
			return ""
		}
		unit := slices.IndexFunc(parts[2:], func(name string) bool { return name != "" })
		if seen[unit] {
			return ""
		}
		seen[unit] = true
		count, _ := strconv.ParseFloat(parts[1], 64)
		result += strconv.FormatFloat(count*units[unit].count, 'f', -1, 64) + units[unit].name
		text = text[len(parts[0]):]
	}
	return result
}
