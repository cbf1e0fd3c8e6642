package form

import (
	"math"
	"math/big"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A scale reads the values of one type of input, in the unit of its step attribute.
type scale struct {
	parse       func(string) (float64, bool)
	defaultStep float64
	perUnit     float64 // a step is rounded to days, milliseconds or the like; 0 for not at all
}

// scales has the types of input whose values can be compared and counted in steps.
var scales = map[string]scale{
	"number":         {parseNumber, 1, 0},
	"range":          {parseNumber, 1, 0},
	"date":           {parseDays, 1, 1},
	"month":          {parseMonths, 1, 1},
	"week":           {parseWeeks, 1, 1},
	"time":           {parseSeconds, 60, 1000},
	"datetime-local": {parseDateTime, 60, 1000},
}

// step returns the standard's allowed value step, or nil if any value will do.
func (sc scale) step(input *html.Node) *big.Rat {
	if dom.EqualFold(dom.AttrValue(input, "step"), "any") {
		return nil
	}
	step := numberAttr(input, "step", 0)
	if step <= 0 {
		step = sc.defaultStep
	}
	if units := math.Round(step * sc.perUnit); sc.perUnit > 0 && !math.IsInf(units, 0) {
		step = max(units, 1) / sc.perUnit
	}
	return decimal(step)
}

// nearestStep returns the number nearest to value that is a whole number of steps from base.
// Of two, it takes the one further from base.
func nearestStep(value, base, step *big.Rat) *big.Rat {
	steps := new(big.Rat).Sub(value, base)
	steps.Quo(steps, step)
	steps.SetString(steps.FloatString(0)) // which rounds
	return steps.Add(base, steps.Mul(steps, step))
}

// checkNumber compares an input's value with its min, max and step.
func checkNumber(input *html.Node) (v validity, onStep bool) {
	kind := Type(input)
	if kind == "range" {
		_, onStep = rangeValue(input)
		return inRange, onStep
	}
	sc, ok := scales[kind]
	if !ok {
		return 0, true
	}
	value, hasValue := sc.parse(dom.AttrValue(input, "value"))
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
	return v, !hasLow || isOnStep(decimal(value), decimal(low), sc.step(input))
}

func isOnStep(value, base, step *big.Rat) bool {
	if step == nil {
		return true
	}
	const tolerance = 1.0 / (1 << 24) // of a step; Chromium's
	miss := new(big.Rat).Sub(value, nearestStep(value, base, step))
	fraction, _ := miss.Quo(miss, step).Float64()
	return math.Abs(fraction) <= tolerance
}

// rangeValue moves the value of a range input between its min and max, and onto a step if
// one lies there.
func rangeValue(input *html.Node) (_ string, onStep bool) {
	lowest := numberAttr(input, "min", 0)
	highest := max(numberAttr(input, "max", 100), lowest)
	low, high := decimal(lowest), decimal(highest)
	value := new(big.Rat).Add(low, high)
	value.Quo(value, big.NewRat(2, 1))
	given, isGiven := parseNumber(dom.AttrValue(input, "value"))
	if isGiven {
		value = decimal(min(max(given, lowest), highest))
	}
	step := scales["range"].step(input)
	if step == nil {
		return formatDecimal(value), true
	}
	base := decimal(numberAttr(input, "min", numberAttr(input, "value", 0)))
	stepped := nearestStep(value, base, step)
	if stepped.Cmp(high) > 0 {
		stepped.Sub(stepped, step)
	} else if stepped.Cmp(low) < 0 {
		stepped.Add(stepped, step)
	}
	if stepped.Cmp(low) < 0 || stepped.Cmp(high) > 0 {
		return formatDecimal(value), isOnStep(value, base, step)
	}
	return formatDecimal(stepped), true
}

// formatDecimal keeps 15 digits of a fraction, as Chromium does.
func formatDecimal(exact *big.Rat) string {
	number, _ := exact.Float64()
	if !exact.IsInt() {
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	}
	return dom.ScriptNumber(number)
}
