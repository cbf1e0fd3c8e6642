package style

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A shorthand sets the properties whose names add words to its own: margin sets margin-left,
// and border-color sets border-left-color. These lists hold the exceptions to that rule.
var (
	// otherLonghands are set by a shorthand though their names do not show it.
	otherLonghands = map[string]string{
		"font": "line-height font-size-adjust", "inset": "top right bottom left", "gap": "row-gap column-gap",
		"columns": "column-count column-width", "flex-flow": "flex-direction flex-wrap", "white-space": "text-wrap-mode",
		"place-content": "align-content justify-content", "place-items": "align-items justify-items", "place-self": "align-self justify-self",
		"grid-area": "grid-row grid-row-start grid-row-end grid-column grid-column-start grid-column-end",
		"border":    "border-image-width", "border-image": "border-image-width", "text-box": "text-box-trim", "view-timeline": "view-timeline-inset",
	}
	// noLonghand matches what only looks like a longhand: border does not set border-radius.
	// It covers the properties of Chromium, and those of the CSS standards and their drafts.
	noLonghand = lazy.Regexp(`^(clip|color|contain|content|fill|float|page|perspective|position|speak|stroke|transform)-|` +
		`-(adjust|blend|block|boundary|break|center|composition|filters|gap|group|inline|inset|last|limit|offset|overlap|palette|` +
		`radius|rule|shape|side|skip|smooth|spacing|step|synthesis|trigger|trim|visibility)|(start|end)-(start|end)|letter-(align|wrap)|` +
		`border-(collapse|.*clip)|emphasis-position|flex-(direction|flow|line|wrap)|grid-(area|column|row)|image-width|` +
		`mask-(border|type)|overflow-(anchor|clip|wrap)`)
	oldNames = map[string]string{
		"word-wrap": "overflow-wrap", "grid-gap": "gap", "grid-row-gap": "row-gap", "grid-column-gap": "column-gap",
		"page-break-before": "break-before", "page-break-after": "break-after", "page-break-inside": "break-inside",
	}
)

// resets reports whether a declaration of property replaces the whole of other.
func resets(property, other string) bool {
	switch {
	case property == other || dom.HasWord(otherLonghands[property], other):
		return true
	case property == "all":
		return !strings.HasPrefix(other, "--") && !dom.HasWord("direction unicode-bidi", other)
	}
	first, rest, _ := strings.Cut(property, "-") // first is "" for a custom or a vendor's property
	addsWords := strings.HasPrefix(other, property+"-") || strings.HasPrefix(other, first+"-") && strings.HasSuffix(other, "-"+rest)
	return first != "" && addsWords && slices.Equal(noLonghand().FindAllString(other, -1), noLonghand().FindAllString(property, -1))
}

// overlaps reports whether two properties set a longhand in common.
func overlaps(a, b string) bool {
	a, b = standardName(a), standardName(b)
	return resets(a, b) || resets(b, a) || crosses(a, b) || crosses(b, a)
}

func standardName(property string) string {
	return cmp.Or(oldNames[property], strings.TrimPrefix(property, "-webkit-"))
}

// crosses reports whether two shorthands share only some of their longhands.
func crosses(a, b string) bool {
	isSide := dom.HasWord("border-top border-right border-bottom border-left", a)
	return isSide && dom.HasWord("border-color border-style border-width", b) || a == "text-wrap" && b == "white-space"
}

// isLogical is for a name such as margin-inline-start, which may stand for any side.
func isLogical(property string) bool {
	return strings.Contains(property, "inline") || strings.Contains(property, "block")
}
