package sizzle

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// hasCaselessValue lists the attributes whose values the HTML standard has
// selectors compare without regard to case.
func hasCaselessValue(name string) bool {
	switch name {
	case "accept", "accept-charset", "align", "alink", "axis", "bgcolor", "charset", "checked", "clear", "codetype",
		"color", "compact", "declare", "defer", "dir", "direction", "disabled", "enctype", "face", "frame", "hreflang",
		"http-equiv", "lang", "language", "link", "media", "method", "multiple", "nohref", "noresize", "noshade",
		"nowrap", "readonly", "rel", "rev", "rules", "scope", "scrolling", "selected", "shape", "target", "text",
		"type", "valign", "valuetype", "vlink":
		return true
	}
	return false
}

func (c *compiler) attrTest(t *syntax.Token) test {
	if t.Operator == "!=" {
		c.extended = true
		return unequalTest(t.Name, t.Value, t.Flag == 'i')
	}
	name, lower, namespace := t.Name, dom.Lower(t.Name), t.Namespace
	inHTML := c.valueTest(t, t.Flag == 'i' || t.Flag == 0 && hasCaselessValue(lower))
	elsewhere := inHTML
	if inHTML.fold && t.Flag == 0 {
		elsewhere = c.valueTest(t, false)
	}
	return func(_ *query, n *html.Node) bool {
		if n.Namespace == "" {
			value, ok := htmlAttr(n, lower)
			return ok && inHTML.passes(value)
		}
		for i := range n.Attr {
			a := &n.Attr[i]
			named := sameName(n, dom.AttrName(a), name, namespace) || namespace == syntax.AnyNamespace && sameName(n, a.Key, name, namespace)
			if named && elsewhere.passes(a.Val) {
				return true
			}
		}
		return false
	}
}

// unequalTest is [name!=value], which is jQuery's and not CSS. So the value of a boolean
// attribute such as checked is its own name, and hasCaselessValue does not apply.
func unequalTest(name, value string, fold bool) test {
	return func(_ *query, n *html.Node) bool {
		actual, ok := dom.ScriptAttr(n, name)
		return !ok || actual != value && (!fold || !dom.EqualFold(actual, value))
	}
}

type valueTest struct {
	compare func(actual, wanted string) bool
	wanted  string
	fold    bool
}

func (v valueTest) passes(actual string) bool {
	if v.fold {
		actual = dom.Lower(actual)
	}
	return v.compare(actual, v.wanted)
}

// comparisons holds the operators that compare a value with text.
var comparisons = map[string]func(actual, wanted string) bool{
	"=":  func(actual, wanted string) bool { return actual == wanted },
	"|=": hasDashPrefix,
	"~=": dom.HasWord,
	"^=": strings.HasPrefix,
	"$=": strings.HasSuffix,
	"*=": strings.Contains,
}

func (c *compiler) valueTest(t *syntax.Token, fold bool) valueTest {
	switch {
	case t.Operator == "":
		return valueTest{compare: func(_, _ string) bool { return true }}
	case t.Operator == "#=":
		pattern := c.compilePattern(t)
		return valueTest{compare: func(actual, _ string) bool { return pattern.MatchString(actual) }}
	case t.Value == "" && t.Operator != "=" && t.Operator != "|=", t.Operator == "~=" && strings.ContainsAny(t.Value, dom.Space):
		return valueTest{compare: func(_, _ string) bool { return false }}
	case fold:
		return valueTest{comparisons[t.Operator], dom.Lower(t.Value), true}
	}
	return valueTest{comparisons[t.Operator], t.Value, false}
}

func hasDashPrefix(s, prefix string) bool {
	rest, ok := strings.CutPrefix(s, prefix)
	return ok && (rest == "" || rest[0] == '-')
}

func (c *compiler) compilePattern(t *syntax.Token) *regexp.Regexp {
	c.extended = true
	pattern, err := regexp.Compile(t.Value)
	if err != nil {
		c.fail(t.Offset+strings.LastIndex(t.Text, t.Value), "%v", err)
	}
	return pattern
}
