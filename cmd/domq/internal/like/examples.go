package like

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-domq/domq"
)

const (
	maxHiddenText = 500 // bytes that an element may have beside the example, and hide
	maxWider      = 2   // levels above the smallest element that contains an example, where its item may be
	maxTargets    = 12  // of an example's hits, that a search starts from

	containers = "html head body ul ol dl table thead tbody tr" // which only hold other elements
	headings   = "h2 h3 h4 h5 h6"
)

// A hit is an element that has an example.
type hit struct {
	*element
	attribute string // that has the example, or "" for the text
	cost      int
}

// The places of an example are its hits in each way of reading. Each list is in document order.
type places struct{ whole, inAttribute, inPart []hit }

// orParts returns hits, or if there are none, the texts of which the example is a part.
func (at places) orParts(hits []hit) []hit {
	if hits == nil {
		return at.inPart
	}
	return hits
}

// plainName is the name of an attribute that both --field and a struct tag can take.
var plainName = regexp.MustCompile(`^[\pL_][\pL\d_:.-]*$`)

// locate returns the places of an example, or an error if it has none.
func (p *page) locate(example string) (at places, err error) {
	want := squeeze(example)
	for _, e := range p.elements {
		isListOfOne := e.is(containers) && e.children > 0 && p.elements[e.index+1].text == e.text
		if extra := len(e.text) - len(want); extra >= 0 && extra <= maxHiddenText && !isListOfOne {
			if isClean := squeeze(e.selection().CleanText()) == want; isClean || e.text == want {
				at.whole = append(at.whole, hit{e, "", costRawText * oneIf(!isClean)})
			}
		}
		for _, a := range e.node.Attr {
			name := strings.TrimPrefix(a.Namespace+":"+a.Key, ":")
			// A link that was copied from a browser is absolute.
			isSameLink := (name == "href" || name == "src") && strings.Contains(want, "://") && p.Doc.ResolveURL(a.Val) == want
			if (isSameLink || squeeze(a.Val) == want) && plainName.MatchString(name) {
				at.inAttribute = append(at.inAttribute, hit{e, name, costAttribute})
			}
		}
	}
	levels := map[*element]int{} // from an element down to the smallest that contains the example
	for _, e := range slices.Backward(p.elements) {
		if level, isAbove := levels[e]; isAbove || strings.Contains(e.text, want) {
			levels[e.parent] = level + 1
			if level == 0 || level <= maxWider && !e.is(containers) {
				at.inPart = append(at.inPart, hit{e, "", costPart + level*costWider})
			}
		}
	}
	slices.Reverse(at.inPart)
	if at.whole == nil && at.inAttribute == nil && at.inPart == nil {
		err = fmt.Errorf("%q %s", example, p.whereElse(want))
	}
	return at, err
}

// likeliest adds to each hit the cost of its place in the page, and returns the cheapest.
func likeliest(hits []hit, isList bool) []hit {
	hits = slices.Clone(hits)
	hasHeading := slices.ContainsFunc(hits, func(h hit) bool { return h.is(headings) && !h.isHidden && !h.isAside })
	for i := range hits {
		h := &hits[i]
		isInner := h.attribute == "" && h.parent.text == h.text && !h.parent.is(containers)
		isWrapper := h.attribute == "" && i+1 < len(hits) && hits[i+1].parent == h.element && hits[i+1].cost <= h.cost
		h.cost += costWrapper * oneIf(isWrapper && !isList && !h.is(headings+" h1 td th dd"))
		h.cost += costInner * oneIf(isInner && isList)
		h.cost += costEmphasis * oneIf(isInner && isList && h.is("b strong i em u font"))
		h.cost += costHidden * oneIf(h.isHidden && !h.is("meta link"))
		h.cost += costAside * oneIf(h.isAside)
		h.cost += costHeadline * oneIf(hasHeading && h.is("h1"))
	}
	slices.SortStableFunc(hits, func(a, b hit) int { return a.cost - b.cost })
	return hits[:min(len(hits), maxTargets)]
}

// whereElse ends a sentence about a squeezed example that no selector can find.
func (p *page) whereElse(want string) string {
	isIn := func(markup string) bool {
		forms := []string{markup, html.UnescapeString(markup), domq.Fragment(markup).Text()}
		return slices.ContainsFunc(forms, func(text string) bool { return strings.Contains(squeeze(text), want) })
	}
	for _, s := range p.Doc.Find("noscript, template").All() {
		if flag, ok := map[string]string{"noscript": "--noscript", "template": "--templates"}[s.TagName()]; ok && isIn(s.HTML()) {
			return fmt.Sprintf("is only in a %s: add %s", s.TagName(), flag)
		}
	}
	for _, script := range p.Doc.Find("script").All() {
		if code := script.Text(); !isIn(code) && !isIn(scriptEscape.ReplaceAllStringFunc(code, unescape)) {
			continue
		}
		way := `the tag as:"js"`
		if script.Is(`[type*="ld+json"]`) {
			way = "UnmarshalSchema"
		} else if script.Is("[type*=json]") {
			way = `the tag as:"json"`
		}
		return fmt.Sprintf("is only in a script: domq -t %s prints it, and package extract reads it with %s", shellWord(script.Path()), way)
	}
	if nearest := p.nearestText(strings.ToLower(want)); nearest != "" {
		return fmt.Sprintf("is not in the page; the nearest text is %q", shorten(nearest, maxHiddenText))
	}
	return "is not in the page, nor is any text like it; a browser may get it from another URL"
}

var scriptEscape = regexp.MustCompile(`\\(u[[:xdigit:]]{4}|x[0-7][[:xdigit:]]|.)`)

func unescape(escape string) string {
	if text, err := strconv.Unquote(`"` + escape + `"`); err == nil {
		return text
	}
	return escape[1:]
}

// nearestText returns the text or attribute that shares most pairs of bytes with want.
func (p *page) nearestText(want string) (nearest string) {
	best := 0.3 // a smaller share is chance
	consider := func(squeezed string, original func() string) {
		length := float64(max(len(want), len(squeezed)))
		if float64(len(want))/length <= best {
			return
		}
		squeezed, common := strings.ToLower(squeezed), 0
		for i := range len(want) - 1 {
			common += oneIf(strings.Contains(squeezed, want[i:i+2]))
		}
		if share := float64(common) / length; share > best {
			best, nearest = share, original()
		}
	}
	for _, e := range p.elements {
		consider(e.text, func() string { return e.selection().CleanText() })
	}
	for _, e := range p.elements {
		for _, a := range e.node.Attr {
			consider(squeeze(a.Val), func() string { return a.Val })
		}
	}
	return nearest
}
