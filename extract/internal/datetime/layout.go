package datetime

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/go-domq/domq/internal/text/lazy"
)

var universalTime = lazy.Regexp(` (UT|Z)\b`)

// ParseLayout is time.Parse, but takes no zone's name on trust: time.Parse gives
// the offset 0 to a name that the machine does not know.
func ParseLayout(layout, text string) (time.Time, error) {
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
		return inZone(moment.UTC(), name, false)
	}
	return moment, checkOffset(time.Duration(offset)*time.Second, false)
}

// A Clock reads durations in a layout such as "04:05".
type Clock struct {
	pattern  *regexp.Regexp
	template string // gives Go's syntax from the pattern's groups
}

var layoutToken = lazy.Regexp(`15|0?3|0?4|0?5(?:[.,](?:0+|9+))?|(?s:.)`)

// NewClock returns nil unless the layout has only hours, minutes and seconds, as package
// time writes them. The first of them may be of any size, as in 75:30.
func NewClock(layout string) *Clock {
	var pattern, template string
	groups := 0
	for _, token := range layoutToken().FindAllString(layout, -1) {
		digits, _, _ := strings.Cut(strings.Replace(token, ",", ".", 1), ".")
		unit := map[int]string{15: "h", 3: "h", 4: "m", 5: "s"}[number(digits)]
		if unit == "" {
			pattern += regexp.QuoteMeta(token)
			continue
		}
		group := `[0-5]?\d`
		switch {
		case groups == 0:
			group = `\d+`
		case len(digits) == 2:
			group = `[0-5]\d`
		}
		if unit == "s" {
			group += `(?:[.,]\d+)?`
		}
		groups++
		pattern += "(" + group + ")"
		template += "${" + strconv.Itoa(groups) + "}" + unit
	}
	if groups == 0 {
		return nil
	}
	return &Clock{regexp.MustCompile("^" + pattern + "$"), template}
}

// Parse reads a duration in the clock's layout.
func (c *Clock) Parse(text string) (time.Duration, error) {
	duration, err := time.ParseDuration(strings.Replace(c.pattern.ReplaceAllString(text, c.template), ",", ".", 1))
	if err != nil || !c.pattern.MatchString(text) {
		return 0, errors.New("it does not fit the layout")
	}
	return duration, nil
}
