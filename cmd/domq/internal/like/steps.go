package like

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/go-domq/domq/sizzle"
)

const (
	maxLabelLength = 40 // in bytes; a longer text is content
	maxLabelWords  = 2  // of a text that only its shortness shows to be a label
	maxNames       = 6  // of an element's classes and attributes, that are tried
)

// The kinds of attribute and of name that costs.go tells apart.
var (
	meaningfulKey = regexp.MustCompile(`^(itemprop|property|name|rel|data-(test|qa|cy|automation)[\w-]*)$`)
	otherKey      = regexp.MustCompile(`^(itemtype|role|aria-label|slot|type|data-[a-z-]+)$`)

	valueName  = regexp.MustCompile(`(?i)title|headline|name|price|author|date|description`)
	layoutName = regexp.MustCompile(`^(row|column|container|wrapper|wrap|inner|outer|group|section|active|current|selected|open|odd|even|first|last)$` +
		`|(?i)(^|[_-])(sticky|mobile|desktop|print|show|hide|hidden|visible)([_-]|$)`)
	utilityName = regexp.MustCompile(`[:\[/!@]|^-|^..?$|^list-(none|disc|decimal|inside|outside|unstyled)$` +
		`|^([mp][trblxyse]?|[whzdu]|min|max|gap|space|text|font|leading|tracking|bg|border|rounded|shadow|flex|grid|items|justify|align)(-|$)` +
		`|^(self|col|order|overflow|float|pull|inline|display|sm|md|lg|xl|tw|has|is|no|not)-` +
		`|^(col|block|inline|relative|absolute|bold|italic|uppercase|capitalize|underline|clearfix|clear|center|left|right|small|large)$`)
	// generatedName has a digit, or capitals where no word has them, or the prefix of a tool.
	generatedName = regexp.MustCompile(`\d|^[a-z][A-Z]|^[A-Z]{2}[a-z]|[a-z][A-Z]{2}[a-z]|[A-Z][a-z]?[A-Z][a-z]?[A-Z]|[a-z][A-Z][a-z]?$|^(css|sc|jsx|svelte|astro|ng)-`)
	// hashedClass captures the stem of Card_price__aBcde, or else the stem and the end of Price-sc-1x2y3z-0 or _price_1x2y3_7.
	hashedClass = regexp.MustCompile(`^([A-Z][A-Za-z-]*_[A-Za-z-]+__)[\w-]{5}$|^([A-Za-z_-]*[A-Za-z]{4}(?:-sc-|[_-]+))([\w-]{5,})$`)
)

// A step is one way to name an element.
type step struct {
	text       string
	cost       int
	hasMeaning bool // it says more than a tag and a place
}

// nameStep returns the step for a class or an id, whose sign is "." or "#".
func nameStep(sign, name string) step {
	text := sign + sizzle.Escape(name)
	switch {
	case utilityName.MatchString(name):
		return step{text, costUtilityName, false}
	case generatedName.MatchString(name):
		return step{text, costGeneratedName, false}
	case layoutName.MatchString(name):
		return step{text, costLayoutName, false}
	case valueName.MatchString(name):
		return step{text, costValueName, true}
	}
	return step{text, costWordName, true}
}

func classStep(class string) step {
	if parts := hashedClass.FindStringSubmatch(class); parts != nil {
		// The end of price-1x2y3z is a hash. That of post-48213 is the content's own number.
		isHash := parts[1] != "" || generatedName.MatchString(parts[3]) && strings.ContainsFunc(parts[3], unicode.IsLetter)
		if stem := parts[1] + parts[2]; isHash && nameStep("", stem).hasMeaning {
			return step{"[class*=" + stem + "]", costHashedClass, true}
		}
	}
	return nameStep(".", class)
}

// names returns the steps for e's classes, id and attributes, the cheapest first.
func (s *search) names(e *element) (names []step) {
	add := func(name string, st step) {
		if !s.repeatsExample(name) && !e.is("html body") { // whose classes describe this one page
			names = append(names, st)
		}
	}
	for class := range strings.FieldsSeq(e.attr("class")) {
		add(class, classStep(class))
	}
	for _, a := range e.node.Attr {
		key := sizzle.Escape(a.Key)
		isWords := a.Val != "" && len(a.Val) <= maxLabelLength && !generatedName.MatchString(a.Val)
		switch {
		case a.Key == "id" && a.Val != "":
			add(a.Val, nameStep("#", a.Val))
		case a.Key == s.target.attribute || a.Key == "colspan":
			add(a.Key, step{"[" + key + "]", costOtherKey, false})
		case meaningfulKey.MatchString(a.Key) && isWords:
			add(a.Val, step{"[" + key + "=" + argument(a.Val) + "]", costMeaningfulKey, true})
		case otherKey.MatchString(a.Key) && isWords:
			add(a.Val, step{"[" + key + "=" + argument(a.Val) + "]", costOtherKey, true})
		case strings.HasPrefix(a.Key, "data-") && !generatedName.MatchString(a.Key):
			add(a.Key, step{"[" + key + "]", costOtherKey, true})
		}
	}
	slices.SortStableFunc(names, func(a, b step) int { return a.cost - b.cost })
	return names[:min(len(names), maxNames)]
}

// steps returns all the ways to name e.
func (s *search) steps(e *element) []step {
	if known, ok := s.knownSteps[e]; ok {
		return known
	}
	tag := step{sizzle.Escape(e.tag()), costPlainTag, false}
	if s.XML || e.is("h1 title time article main address") || strings.Contains(e.tag(), "-") && !hasDigit(e.tag()) {
		tag.cost, tag.hasMeaning = costMeaningfulTag, true
	} else if e.is("div span html body") {
		tag.cost = costEmptyTag
	}
	place := step{fmt.Sprintf("%s:nth-child(%d)", tag.text, e.position), tag.cost + costPlace, false}
	if e.is("td th") {
		place.cost = tag.cost + costColumn
	}
	fromEnd := step{fmt.Sprintf("%s:nth-last-child(%d)", tag.text, e.fromEnd()), tag.cost + costIndex, false}
	if e.fromEnd() == 1 {
		fromEnd = step{tag.text + ":last-child", tag.cost + costPlace, false}
	}
	steps := []step{tag, place, fromEnd, {"*", costAnyTag, false}}
	for _, name := range s.names(e) {
		steps = append(steps, name, step{tag.text + name.text, name.cost + costTagWithName, name.hasMeaning})
	}
	addLabel := func(label *element, before, after string, extraCost int) {
		if st, ok := s.label(label); ok {
			steps = append(steps, step{before + st.text + after, st.cost + extraCost, true})
		}
	}
	heading := e.prev
	for heading != nil && !heading.is(headings) {
		heading = heading.prev
	}
	addLabel(e.prev, "", " + "+tag.text, 0)
	addLabel(heading, "", " ~ "+tag.text, costTagWithName)
	addLabel(e.header, tag.text+":has(", ")", costFilter)
	if e.children > 0 {
		addLabel(s.elements[e.index+1], tag.text+":has(> ", ")", costFilter)
	}
	s.knownSteps[e] = steps
	return steps
}

// label returns the step that finds e by its text, if e could be a label or a heading.
func (s *search) label(e *element) (label step, ok bool) {
	if e == nil || len(e.text) > maxLabelLength || hasDigit(e.text) || e.holds(s.target.element) || e.is("h1") {
		return label, false
	}
	text := shorten(e.selection().CleanText(), 2*maxLabelLength)
	label.text = sizzle.Escape(e.tag()) + ":text-is(" + argument(text) + ")"
	switch {
	case e.isLabel():
		label.cost = costLabel
	case e.is(headings + " td b strong"):
		label.cost = costHeading
	case len(words(text)) <= maxLabelWords && e.children == 0:
		label.cost = costOtherText
	default:
		return label, false
	}
	return label, text != "" && !s.repeatsExample(text)
}

// argument quotes text, unless it is a name that needs no quotes.
func argument(text string) string {
	if sizzle.Escape(text) == text {
		return text
	}
	return sizzle.Quote(text)
}

// repeatsExample reports whether a name has the words of an example, as tea-sencha has those of "Sencha".
func (s *search) repeatsExample(name string) bool {
	spaced := func(text string) string { return " " + strings.Join(words(strings.ToLower(text)), " ") + " " }
	return slices.ContainsFunc(s.examples, func(example string) bool {
		isLong := len(example) > len("No") // so that "a" does not rule out every name with that letter
		return isLong && strings.Contains(name, example) || strings.Contains(spaced(name), spaced(example))
	})
}

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
