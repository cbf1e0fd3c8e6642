package form

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/lazy"
)

// numberShape allows "1.e3", as Chromium does.
var numberShape = lazy.Regexp(`^-?(\d+|\d*\.\d+)([eE][-+]?\d+)?$|^-?\d+\.[eE][-+]?\d+$`)

func parseNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil && numberShape().MatchString(text)
}

func numberAttr(n *html.Node, name string, fallback float64) float64 {
	if number, ok := parseNumber(dom.AttrValue(n, name)); ok {
		return number
	}
	return fallback
}

// formatNumber writes a number as JavaScript does.
func formatNumber(number float64) string {
	const smallestPlain, firstWithExponent = 1e-6, 1e21
	switch size := math.Abs(number); {
	case size == 0:
		return "0" // without a sign
	case smallestPlain <= size && size < firstWithExponent:
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return strings.Replace(strconv.FormatFloat(number, 'e', -1, 64), "e-0", "e-", 1)
}

// decimal returns the number that was written, and not the binary fraction nearest to it.
// Browsers count steps in decimal, where 0.35 is exactly half-way from 0.3 to 0.4.
func decimal(number float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(number, 'e', -1, 64))
	return exact
}
