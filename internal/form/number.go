package form

import (
	"math"
	"strconv"
	"strings"
	"time"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const secondsPerDay = 24 * 60 * 60

// A scale reads the values of one type of input, in the unit of its step attribute.
type scale struct {
	parse       func(string) (float64, bool)
	defaultStep float64
	wholeSteps  bool
}

var scales = map[string]scale{
	"number":         {parseNumber, 1, false},
	"date":           {parseDays, 1, true},
	"month":          {parseMonths, 1, true},
	"week":           {parseWeeks, 1, true},
	"time":           {parseSeconds, 60, false},
	"datetime-local": {parseDateTime, 60, false},
}

// checkNumber compares an input's value with its min, max and step.
func checkNumber(input *html.Node) (v validity, onStep bool) {
	kind := Type(input)
	sc, ok := scales[kind]
	if kind == "range" {
		return inRange, true // its value is made to fit
	} else if !ok {
		return 0, true
	}
	value, hasValue := sc.parse(inputValue(input))
	if !hasValue {
		return inRange, true
	}
	low, hasLow := sc.parse(dom.AttrValue(input, "min"))
	high, hasHigh := sc.parse(dom.AttrValue(input, "max"))
	under, over := hasLow && value < low, hasHigh && value > high
	passesMidnight := kind == "time" && hasLow && hasHigh && low > high
	switch {
	case under && over, (under || over) && !passesMidnight:
		v = outOfRange
	case hasLow || hasHigh:
		v = inRange
	}
	// Without a min, steps count from the value itself.
	return v, !hasLow || sc.isOnStep(input, value-low)
}

func (sc scale) isOnStep(input *html.Node, distance float64) bool {
	if dom.EqualFold(dom.AttrValue(input, "step"), "any") {
		return true
	}
	step := numberAttr(input, "step", 0)
	if step <= 0 {
		step = sc.defaultStep
	}
	if sc.wholeSteps {
		step = max(math.Round(step), 1)
	}
	const tolerance = 1e-7 // of a step, as browsers count in decimal
	return math.Abs(math.Remainder(distance, step)) <= step*tolerance
}

func parseNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil && numberShape.MatchString(text)
}

func parseDays(text string) (float64, bool) {
	date, err := time.Parse(time.DateOnly, text)
	return float64(date.Unix() / secondsPerDay), err == nil
}

func parseMonths(text string) (float64, bool) {
	date, err := time.Parse(time.DateOnly, text+"-01")
	return float64(12*date.Year() + int(date.Month())), err == nil
}

// parseWeeks counts from the week of the 4th of January, which is always a year's first.
func parseWeeks(text string) (float64, bool) {
	if !weekShape.MatchString(text) {
		return 0, false
	}
	year, week, _ := strings.Cut(text, "-W")
	days, ok := parseDays(year + "-01-04")
	number, _ := parseNumber(week)
	const daysSinceMonday = 3 // on the first day of 1970
	return math.Floor((days+daysSinceMonday)/7) + number, ok
}

func parseSeconds(text string) (seconds float64, ok bool) {
	for i, part := range strings.Split(text, ":") {
		number, _ := parseNumber(part)
		seconds += number * math.Pow(60, float64(2-i))
	}
	return seconds, timeShape.MatchString(text)
}

func parseDateTime(text string) (float64, bool) {
	date, clock, _ := strings.Cut(dateTimeValue(text), "T")
	days, ok := parseDays(date)
	seconds, _ := parseSeconds(clock)
	return days*secondsPerDay + seconds, ok
}
