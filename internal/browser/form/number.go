package form

import (
	"math/big"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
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

// decimal returns the number that was written, and not the binary fraction nearest to it.
// Browsers count steps in decimal, where 0.35 is exactly half-way from 0.3 to 0.4.
func decimal(number float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(number, 'e', -1, 64))
	return exact
}
