package compat

import (
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
)

// These reasons concern how a selector is read and which nodes it can reach, so model.go gives them.
const (
	outsideScope     = "every step lies inside the element that is searched, or that :has tests"
	templateContent  = "a template's content is not in the document"
	onlyElements     = "text and comments match no selector"
	commentIsNoSpace = "a comment is not a space"
)

const (
	spacesAreText = "spaces around an argument are part of its text"
	containsCase  = "jQuery's :contains minds case"
	foldedLetters = ":containsOwn takes ς for σ, and ſ for s"
)

// removedByCascadiaRules lists the departures that [sizzle.WithCascadiaRules] gives up.
var removedByCascadiaRules = []string{outsideScope, spacesAreText, containsCase, foldedLetters}

// departures lists the rules of browsers and of jQuery that domq follows and cascadia does not.
// In order, each that applies to a question replaces the answer so far with its own.
var departures = []struct {
	reason, parts   string
	applies, answer func(question) bool
}{
	{reason: outsideScope},
	{templateContent, ":empty :contains :containsown :matches :matchesown", always, withoutTemplates},
	{reason: onlyElements},
	{"SVG's names have capitals", "TAG", func(q question) bool { return q.n.Namespace != "" }, hasForeignName},
	{"a pattern ends before the spaces that follow it", "ATTR", func(q question) bool { return trimPattern(q) != q.Value }, hasAttribute},
	{"a prefix is part of an attribute's name", "ATTR", meetsPrefix, hasAttribute},
	{"SVG's attributes have capitals", "ATTR", func(q question) bool { return q.attribute().Key != q.key }, hasAttribute},
	{"for jQuery's != the value of a boolean attribute is its name", "!=", func(q question) bool { return dom.IsBooleanAttr(q.key) }, hasAttribute},
	{"an empty prefix, suffix or substring matches nothing", "^= $= *=", func(q question) bool { return q.wanted == "" }, never},
	{"no word is empty", "~=", func(q question) bool { return q.wanted == "" }, never},
	{"a blank value is a value like any other", "^= $= *=", func(q question) bool { return strings.TrimSpace(q.attribute().Val) == "" }, hasAttribute},
	{"the i flag ignores only the case of ASCII letters", "ATTR", func(q question) bool { return q.flagged }, hasAttribute},
	{"HTML lists attributes whose values ignore case", "ATTR", isCaseless, hasAttribute},
	{"white space is content", ":empty", func(q question) bool { return q.matches && dom.Text(q.n) != "" }, never},
	{foldedLetters, ":containsown", func(q question) bool { return holds(q, unquote(strings.TrimSpace(q.argument))) }, always},
	{commentIsNoSpace, ":contains :containsown :matches :matchesown", hasComment, holdsAsWritten},
	{spacesAreText, ":contains :containsown", lacksSpaces, never},
	{containsCase, ":contains", func(q question) bool { return !strings.Contains(dom.Text(q.n), unquote(q.argument)) }, never},
	{"only a and area are links", ":link", func(q question) bool { return !dom.HasWord(":a :area svg:a", q.n.Namespace+":"+q.n.Data) }, never},
	{"xml:lang decides outside HTML, and MathML has no lang", ":lang", languageFrom("foreign"), inLanguage},
	{"a meta element can give the page's language", ":lang", languageFrom("meta"), inLanguage},
	{"the nearest lang decides", ":lang", func(q question) bool { return q.matches }, inLanguage},
	{"languages ignore case", ":lang", languageFrom("lang"), inLanguage},
	{"only form controls are enabled, disabled or checked", ":enabled :disabled :checked", func(q question) bool { return !isControl(q) }, never},
	{"a fieldset disables fieldsets too, but only an optgroup disables options", ":enabled :disabled", isControl, hasDisabledState},
	{"a drop-down selects its first option", ":checked", func(q question) bool { return !q.matches && isSingleChoice(q) }, isChosen},
	{"a select without multiple has one selected option", ":checked", isSingleChoice, isChosen},
	{"a radio group has one checked button", ":checked", hasLaterRival, never},
}

func always(question) bool { return true }
func never(question) bool  { return false }

func withoutTemplates(q question) bool {
	clone := dom.Clone(q.n)
	for n := clone; n != nil; n = dom.Following(n, clone) {
		if dom.IsTemplate(n) {
			dom.Empty(n)
		}
	}
	return q.theirs.Match(clone)
}

// hasForeignName minds case in XML, and for a lone name, which jQuery hands to getElementsByTagName.
func hasForeignName(q question) bool {
	return q.n.Data == q.Value || !dom.IsXML(q.n) && !q.alone && dom.EqualFold(q.n.Data, q.Value)
}

func meetsPrefix(q question) bool {
	return slices.ContainsFunc(q.n.Attr, func(a html.Attribute) bool { return a.Namespace != "" && (a.Key == q.key || dom.AttrName(&a) == q.key) })
}

func isCaseless(q question) bool {
	const names = `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact declare
		defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple nohref
		noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`
	return q.n.Namespace == "" && q.operator != "!=" && dom.HasWord(names, q.key)
}

// attribute returns the attribute that a browser reads for q, or the zero Attribute.
func (q question) attribute() html.Attribute {
	if i := slices.IndexFunc(q.n.Attr, func(a html.Attribute) bool { return dom.EqualFold(dom.AttrName(&a), q.key) }); i >= 0 {
		return q.n.Attr[i]
	}
	return html.Attribute{}
}

func hasAttribute(q question) bool {
	value, wanted := q.attribute().Val, q.wanted
	switch {
	case q.attribute().Key == "":
		return q.operator == "!="
	case q.operator == "": // [name] and [name#=pattern] need only the name put right
		return cascadia.MustCompile(trimPattern(q)).Match(&html.Node{Type: html.ElementNode, Attr: []html.Attribute{{Key: q.key, Val: value}}})
	case q.operator == "!=" && dom.IsBooleanAttr(q.key):
		value = q.key
	}
	if q.flagged || isCaseless(q) {
		value, wanted = dom.Lower(value), dom.Lower(wanted)
	}
	return map[string]bool{
		"=":  value == wanted,
		"!=": value != wanted,
		"|=": strings.HasPrefix(value+"-", wanted+"-"),
		"~=": slices.Contains(slices.Collect(dom.Words(value)), wanted),
		"^=": wanted != "" && strings.HasPrefix(value, wanted),
		"$=": wanted != "" && strings.HasSuffix(value, wanted),
		"*=": wanted != "" && strings.Contains(value, wanted),
	}[q.operator]
}

// trimPattern turns [a#=b ] into [a#=b], and returns any other attribute selector as it is.
func trimPattern(q question) string {
	if q.operator != "" || !strings.Contains(q.Value, "#=") {
		return q.Value
	}
	return strings.TrimRight(strings.TrimSuffix(q.Value, "]"), dom.Space) + "]"
}

// text returns the text that :contains, :matches or their relatives read.
func (q question) text() string {
	if strings.HasSuffix(q.name, "own") {
		return dom.OwnText(q.n)
	}
	return dom.Text(q.n)
}

// holds reports whether the text has wanted in any case.
func holds(q question, wanted string) bool {
	fold := func(s string) string { return strings.ToLower(strings.ToUpper(s)) }
	return strings.Contains(fold(q.text()), fold(wanted))
}

// lacksSpaces reports whether the text lacks the argument of :contains( tea ), with its spaces.
func lacksSpaces(q question) bool {
	return strings.TrimSpace(q.argument) != q.argument && !holds(q, q.argument)
}

// hasComment reports whether an argument has a comment at an end, where cascadia may skip it.
func hasComment(q question) bool {
	argument := strings.TrimSpace(q.argument)
	return strings.HasPrefix(argument, "/*") || strings.HasSuffix(argument, "*/")
}

func holdsAsWritten(q question) bool {
	if strings.HasPrefix(q.name, ":contains") {
		return holds(q, strings.TrimSpace(q.argument))
	}
	matches, _ := regexp.MatchString(strings.TrimLeft(q.argument, dom.Space), q.text()) // domq has compiled it
	return matches
}

// attributeSyntax is how cascadia prints [name], [name="value"] and [name="value" i].
var attributeSyntax = regexp.MustCompile(`(?s)^\[(.+?)(?:([~|^$*!]?=)"(.*)"( i)?|#=.*)?\]$`)

// unquote has cascadia resolve quotes and escapes, in an attribute's value, where it keeps case.
// An argument with spaces around it is text as it stands.
func unquote(argument string) string {
	if parsed, err := cascadia.Parse("[a=" + argument + "]"); err == nil && strings.TrimSpace(argument) == argument {
		return attributeSyntax.FindStringSubmatch(parsed.String())[3]
	}
	return argument
}

var languageMeta = cascadia.MustCompile("html > head > meta[http-equiv=content-language i][content]")

// language returns the language of n, and its source: "lang", "meta" or "foreign".
func language(n *html.Node) (tag, source string) {
	switch own, declared := dom.Attr(n, "lang"); {
	case n.Namespace != "" && dom.HasAttr(n, "xml:lang"):
		return dom.AttrValue(n, "xml:lang"), "foreign"
	case declared && n.Namespace != dom.MathML:
		return own, "lang"
	case dom.ParentElement(n) != nil:
		if tag, source = language(n.Parent); declared {
			source = "foreign"
		}
		return tag, source
	}
	for _, meta := range languageMeta.MatchAll(n) {
		tag, source = dom.AttrValue(meta, "content"), "meta"
	}
	return tag, source
}

func languageFrom(wanted string) func(question) bool {
	return func(q question) bool {
		_, source := language(q.n)
		return source == wanted
	}
}

func inLanguage(q question) bool {
	tag, _ := language(q.n)
	return dom.HasPrefixFold(tag+"-", unquote(strings.TrimSpace(q.argument))+"-")
}

var checkedRadio = cascadia.MustCompile("input[type=radio i][checked]")
var disabled = cascadia.MustCompile(`[disabled], optgroup[disabled] > option,
	fieldset[disabled] > :not(legend:first-of-type, option, optgroup),
	fieldset[disabled] > :not(legend:first-of-type) :not(option, optgroup)`)

func hasDisabledState(q question) bool { return disabled.Match(q.n) == (q.name == ":disabled") }

func isControl(q question) bool {
	return dom.HasWord("input select textarea button option optgroup fieldset", dom.Tag(q.n))
}

func isSingleChoice(q question) bool {
	return dom.Tag(q.n) == "option" && form.SelectOf(q.n) != nil && !dom.HasAttr(form.SelectOf(q.n), "multiple")
}

// isChosen is true of the last option that is marked or else, in a drop-down, the first that is enabled.
func isChosen(q question) bool {
	var chosen *html.Node
	list := form.SelectOf(q.n)
	size, _ := dom.LeadingInt(dom.AttrValue(list, "size"))
	for n := range dom.Elements(list) {
		isListed := dom.Tag(n) == "option" && form.SelectOf(n) == list
		if isListed && (dom.HasAttr(n, "selected") || chosen == nil && size <= 1 && canBeChosen(n, list)) {
			chosen = n
		}
	}
	return chosen == q.n
}

// canBeChosen is false of a disabled option. Unlike :disabled, it looks at every optgroup up to the select.
func canBeChosen(option, list *html.Node) bool {
	for n := option; n != list; n = n.Parent {
		if dom.HasWord("option optgroup", dom.Tag(n)) && dom.HasAttr(n, "disabled") {
			return false
		}
	}
	return true
}

// hasLaterRival reports whether a later radio button of the same group is checked too.
func hasLaterRival(q question) bool {
	var forms form.State
	root, name := dom.Root(q.n), dom.AttrValue(q.n, "name")
	for n := dom.Following(q.n, root); n != nil && name != "" && checkedRadio.Match(q.n); n = dom.Following(n, root) {
		if n.Namespace == "" && checkedRadio.Match(n) && dom.AttrValue(n, "name") == name && forms.Owner(n) == forms.Owner(q.n) {
			return true
		}
	}
	return false
}
