package form

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

var (
	lineBreaks  = strings.NewReplacer("\r", "", "\n", "")
	numberShape = regexp.MustCompile(`^-?(\d+|\d*\.\d+)([eE][-+]?\d+)?$`)
	colorShape  = regexp.MustCompile(`^#([0-9a-f]{3}){1,2}$`)
	timeShape   = regexp.MustCompile(`^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$`)
	weekShape   = regexp.MustCompile(`^\d{4}-W(0[1-9]|[1-4]\d|5[0-3])$`)
)

// inputValue is the value attribute after the HTML standard's sanitization for
// the input's type.
func inputValue(n *html.Node) string {
	value, present := dom.Attr(n, "value")
	valid := true
	switch Type(n) {
	case "checkbox", "radio":
		if !present {
			return "on"
		}
	case "text", "search", "tel", "password":
		return lineBreaks.Replace(value)
	case "url", "email":
		return addressValue(n, lineBreaks.Replace(value))
	case "range":
		return rangeValue(n)
	case "color":
		return colorValue(value)
	case "datetime-local":
		return dateTimeValue(value)
	case "file":
		valid = false
	case "number":
		valid = numberShape.MatchString(value)
	case "date":
		valid = isDate(value)
	case "month":
		valid = isDate(value + "-01")
	case "week":
		valid = weekShape.MatchString(value)
	case "time":
		valid = timeShape.MatchString(value)
	}
	if !valid {
		return ""
	}
	return value
}

func addressValue(n *html.Node, value string) string {
	addresses := []string{value}
	if Type(n) == "email" && dom.HasAttr(n, "multiple") {
		addresses = strings.Split(value, ",")
	}
	for i, address := range addresses {
		addresses[i] = strings.Trim(address, dom.Space)
	}
	return strings.Join(addresses, ",")
}

func isDate(value string) bool {
	_, err := time.Parse(time.DateOnly, value)
	return err == nil
}

func dateTimeValue(value string) string {
	date, clock, _ := strings.Cut(strings.Replace(value, " ", "T", 1), "T")
	if !isDate(date) || !timeShape.MatchString(clock) {
		return ""
	}
	if strings.Contains(clock, ".") {
		clock = strings.TrimSuffix(strings.TrimRight(clock, "0"), ".")
	}
	if len(clock) == len(time.TimeOnly) {
		clock = strings.TrimSuffix(clock, ":00")
	}
	return date + "T" + clock
}

func colorValue(value string) string {
	switch value = dom.Lower(strings.Trim(value, dom.Space)); {
	case !colorShape.MatchString(value):
		return "#000000"
	case len(value) == len("#rgb"):
		return string([]byte{'#', value[1], value[1], value[2], value[2], value[3], value[3]})
	}
	return value
}

func rangeValue(n *html.Node) string {
	low := numberAttr(n, "min", 0)
	high := max(numberAttr(n, "max", 100), low)
	value := min(max(numberAttr(n, "value", (low+high)/2), low), high)
	if dom.EqualFold(dom.AttrValue(n, "step"), "any") {
		return formatNumber(value)
	}
	step := numberAttr(n, "step", 1)
	if step <= 0 {
		step = 1
	}
	base := numberAttr(n, "min", numberAttr(n, "value", 0))
	stepped := base + math.Floor((value-base)/step+0.5)*step
	if stepped > high {
		stepped -= step
	} else if stepped < low {
		stepped += step
	}
	if low <= stepped && stepped <= high {
		value = stepped
	}
	return formatNumber(value)
}

func numberAttr(n *html.Node, name string, fallback float64) float64 {
	if number, ok := parseNumber(dom.AttrValue(n, name)); ok {
		return number
	}
	return fallback
}

// formatNumber rounds away the error of binary steps: browsers count in decimal.
func formatNumber(number float64) string { return strconv.FormatFloat(number, 'g', 15, 64) }
