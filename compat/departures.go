package compat

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/sizzle"
)

// The reasons. Each is a rule of browsers or of jQuery that domq follows and cascadia
// does not. docs/differential.md has an example of each, which a test runs.
const (
	outsideScope    = "every step lies inside the element that is searched, or that :has tests"
	templateContent = "a template's content is not in the document"
	onlyElements    = "text and comments match no selector"
	tagCapitals     = "SVG's names have capitals"
	attrCapitals    = "SVG's attributes have capitals"
	attrPrefix      = "a prefix is part of an attribute's name"
	caselessValue   = "HTML lists attributes whose values ignore case"
	asciiCase       = "the i flag ignores only the case of ASCII letters"
	emptyPattern    = "an empty prefix, suffix or substring matches nothing"
	emptyWord       = "no word is empty"
	blankValue      = "a blank value is a value like any other"
	booleanValue    = "for jQuery's != the value of a boolean attribute is its name"
	spaceIsContent  = "white space is content"
	containsCase    = "jQuery's :contains minds case"
	containsSpace   = "spaces around an argument are part of its text"
	onlyLinks       = "only a and area are links"
	langCase        = "languages ignore case"
	nearestLang     = "the nearest lang decides"
	foreignLang     = "xml:lang decides outside HTML, and MathML has no lang"
	metaLang        = "a meta element can give the page's language"
	onlyControls    = "only form controls are enabled, disabled or checked"
	groupDisables   = "a fieldset disables fieldsets too, but only an optgroup disables options"
	firstOption     = "a drop-down selects its first option"
	oneOption       = "a select without multiple has one selected option"
	oneRadio        = "a radio group has one checked button"
)

// A part is one simple selector.
type part struct {
	sizzle.Token
	theirs   cascadia.Sel
	name     string // of a pseudo-class, in lower case and with its colon
	argument string // of a pseudo-class, as written
	alone    bool   // it is the whole selector
}

func newPart(t sizzle.Token, whole string) (p part, err error) {
	p = part{Token: t, alone: t.Value == whole}
	text := t.Value // in which Tokenize has resolved the escapes of a tag, id or class
	switch {
	case t.Type == "ID" || t.Type == "CLASS":
		text = text[:1] + sizzle.Escape(text[1:])
	case text == "*" || text == "*|*":
		p.Type, text = "*", "*"
	case t.Type == "TAG":
		text = sizzle.Escape(text)
	}
	if p.theirs, err = cascadia.Parse(text); err == nil && t.Type == "PSEUDO" {
		p.name, _, _ = strings.Cut(strings.ToLower(p.theirs.String()), "(")
		_, p.argument, _ = strings.Cut(strings.TrimSuffix(text, ")"), "(")
	}
	return p, err
}

// inBrowser returns a browser's answer for the element n, and the reason that holds
// if that is not theirs, cascadia's answer.
func (p part) inBrowser(n *html.Node, theirs bool) (matches bool, reason string) {
	switch p.Type + p.name {
	case "TAG":
		// jQuery hands a lone name to getElementsByTagName, which minds case outside HTML.
		if dom.IsXML(n) || n.Namespace != "" && p.alone {
			return n.Data == p.Value, tagCapitals
		}
		return theirs || n.Namespace != "" && dom.EqualFold(n.Data, p.Value), tagCapitals
	case "ATTR":
		return p.attribute(n)
	case "PSEUDO:link":
		return theirs && (n.Data == "a" && n.Namespace == dom.SVG || dom.HasWord("a area", dom.Tag(n))), onlyLinks
	case "PSEUDO:lang":
		return inLanguage(n, dom.Lower(unquote(strings.TrimSpace(p.argument))))
	case "PSEUDO:empty", "PSEUDO:contains", "PSEUDO:containsown", "PSEUDO:matches", "PSEUDO:matchesown":
		return p.text(n, theirs)
	case "PSEUDO:enabled", "PSEUDO:disabled", "PSEUDO:checked":
		return p.control(n, theirs)
	}
	return theirs, ""
}

// attributeSyntax is how cascadia prints [name], [name="value"] and [name="value" i].
var attributeSyntax = regexp.MustCompile(`(?s)^\[(.+?)(?:([~|^$*!]?=)"(.*)"( i)?|#=.*)?\]$`)

const caselessAttributes = `accept accept-charset align alink axis bgcolor charset checked clear codetype color compact
	declare defer dir direction disabled enctype face frame hreflang http-equiv lang language link media method multiple
	nohref noresize noshade nowrap readonly rel rev rules scope scrolling selected shape target text type valign valuetype vlink`

func (p part) attribute(n *html.Node) (matches bool, reason string) {
	syntax := attributeSyntax.FindStringSubmatch(p.theirs.String())
	name, operator, wanted, flagged := syntax[1], syntax[2], syntax[3], syntax[4] != ""
	i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return dom.EqualFold(dom.AttrName(&a), name) })
	if i < 0 {
		return operator == "!=", attrPrefix
	}
	value := n.Attr[i].Val
	caseless := n.Namespace == "" && operator != "!=" && dom.HasWord(caselessAttributes, name)
	switch {
	case n.Attr[i].Namespace != "" || slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return a.Namespace != "" && a.Key == name }):
		reason = attrPrefix
	case n.Attr[i].Key != name:
		reason = attrCapitals
	case operator == "!=" && dom.IsBooleanAttr(name):
		value, reason = name, booleanValue
	case operator == "~=" && wanted == "":
		reason = emptyWord
	case wanted == "":
		reason = emptyPattern
	case strings.TrimSpace(value) == "":
		reason = blankValue
	case flagged:
		reason = asciiCase
	case caseless:
		reason = caselessValue
	}
	if operator == "" { // [name], or [name#=pattern]
		return p.theirs.Match(&html.Node{Type: html.ElementNode, Attr: []html.Attribute{{Key: name, Val: value}}}), reason
	}
	if flagged || caseless {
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
	}[operator], reason
}

// text is for the pseudo-classes that read an element's content.
func (p part) text(n *html.Node, theirs bool) (matches bool, reason string) {
	content := dom.Text(n)
	if strings.HasSuffix(p.name, "own") {
		content = dom.OwnText(n)
	}
	// This stands in for n without what its templates hold.
	standIn := &html.Node{Type: html.ElementNode, FirstChild: dom.NewText(content)}
	switch {
	case p.name == ":empty" && dom.IsTemplate(n):
		return true, templateContent
	case p.name == ":empty":
		return theirs && content == "", spaceIsContent
	case strings.HasPrefix(p.name, ":matches"):
		return p.theirs.Match(standIn), templateContent
	}
	wanted := unquote(p.argument)
	folded := strings.Contains(strings.ToLower(content), strings.ToLower(wanted))
	switch {
	case p.theirs.Match(standIn) != theirs:
		reason = templateContent
	case folded == theirs:
		reason = containsCase
	case strings.TrimSpace(p.argument) != p.argument:
		reason = containsSpace
	}
	return folded && (p.name == ":containsown" || strings.Contains(content, wanted)), reason
}

// unquote returns the text that jQuery reads in the argument of :contains. It has
// cascadia resolve the escapes, in an attribute's value, where case is kept.
func unquote(argument string) string {
	trimmed := strings.TrimSpace(argument)
	if parsed, err := cascadia.Parse("[a=" + argument + "]"); err == nil && trimmed == argument {
		return attributeSyntax.FindStringSubmatch(parsed.String())[3]
	}
	return argument
}

var languageMeta = cascadia.MustCompile("html > head > meta[http-equiv=content-language i][content]")

func inLanguage(n *html.Node, wanted string) (matches bool, reason string) {
	is := func(language string) bool { return strings.HasPrefix(dom.Lower(language)+"-", wanted+"-") }
	for e := n; e != nil; e = dom.ParentElement(e) {
		language, declared := dom.Attr(e, "lang")
		switch {
		case e.Namespace != "" && dom.HasAttr(e, "xml:lang"):
			return is(dom.AttrValue(e, "xml:lang")), foreignLang
		case declared && e.Namespace == dom.MathML:
			reason = foreignLang
		case declared && is(language):
			return true, langCase
		case declared:
			return false, cmp.Or(reason, nearestLang)
		}
	}
	if metas := languageMeta.MatchAll(dom.Root(n)); metas != nil && is(dom.AttrValue(metas[len(metas)-1], "content")) {
		return true, metaLang
	}
	return false, reason
}

var disabled = cascadia.MustCompile(`[disabled], optgroup[disabled] > option,
	fieldset[disabled] > :not(legend:first-of-type, option, optgroup),
	fieldset[disabled] > :not(legend:first-of-type) :not(option, optgroup)`)

// control is for :enabled, :disabled and :checked.
func (p part) control(n *html.Node, theirs bool) (matches bool, reason string) {
	switch {
	case !dom.HasWord("input select textarea button option optgroup fieldset", dom.Tag(n)):
		return false, onlyControls
	case p.name != ":checked":
		return disabled.Match(n) == (p.name == ":disabled"), groupDisables
	case n.Data == "option":
		return isSelected(n)
	}
	return theirs && !hasLaterRival(n), oneRadio
}

func isSelected(option *html.Node) (matches bool, reason string) {
	list := form.SelectOf(option)
	if list == nil || dom.HasAttr(list, "multiple") {
		return dom.HasAttr(option, "selected"), ""
	}
	options := slices.DeleteFunc(slices.Collect(dom.Elements(list)), func(n *html.Node) bool { return n.Data != "option" })
	for _, other := range slices.Backward(options) {
		if dom.HasAttr(other, "selected") {
			return other == option, oneOption
		}
	}
	size, _ := dom.LeadingInt(dom.AttrValue(list, "size"))
	options = slices.DeleteFunc(options, disabled.Match)
	return size <= 1 && len(options) > 0 && options[0] == option, firstOption
}

var checkedRadio = cascadia.MustCompile("input[type=radio i][checked]")

// hasLaterRival reports whether n is a radio button that a later one of its group unchecks.
func hasLaterRival(n *html.Node) bool {
	var forms form.State
	root, name := dom.Root(n), dom.AttrValue(n, "name")
	for later := dom.Following(n, root); later != nil && name != "" && checkedRadio.Match(n); later = dom.Following(later, root) {
		if later.Namespace == "" && checkedRadio.Match(later) && dom.AttrValue(later, "name") == name && forms.Owner(later) == forms.Owner(n) {
			return true
		}
	}
	return false
}
