package form

import (
	"slices"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/weakmap"
)

// blanks records the drop-downs in which no option is selected, which markup cannot
// say. As in a browser, that ends when the options change, so it holds those.
var blanks weakmap.Map[[]weak.Pointer[html.Node]]

func setBlank(list *html.Node, blank bool) {
	if !blank {
		blanks.Clear(list)
		return
	}
	var all []weak.Pointer[html.Node]
	for _, option := range options(list) {
		all = append(all, weak.Make(option))
	}
	blanks.Set(list, all)
}

func isBlank(list *html.Node, options []*html.Node) bool {
	return slices.EqualFunc(blanks.Get(list), options, func(then weak.Pointer[html.Node], now *html.Node) bool {
		return then.Value() == now
	})
}
