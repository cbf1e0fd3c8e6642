package sizzle

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/text/lazy"
	"github.com/go-domq/domq/internal/text/spelling"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// describeUnknown words the error for the unknown pseudo-class compound[i]. It
// is most often a typing slip, or a name with a colon that was not escaped.
func (c *compiler) describeUnknown(compound []syntax.Token, i int) string {
	t := &compound[i]
	colons, message, names := ":", "unknown pseudo-class :", slices.Concat(pseudoClasses(), slices.Sorted(maps.Keys(c.custom)))
	if t.PseudoElement {
		colons, message, names = "::", "unknown pseudo-element ::", strings.Fields(pseudoElementNames)
	}
	message += t.Name
	if t.PseudoElement && (t.Name == "text" || t.Name == "attr") {
		return message // see foreignSyntax
	}
	near := spelling.Nearest(t.Name, names)
	if i > 0 && !t.HasArgument && !t.PseudoElement {
		switch before := &compound[i-1]; {
		case before.Kind == syntax.Class, before.Kind == syntax.ID, before.Kind == syntax.Tag && before.Name != "" && near == "":
			message += fmt.Sprintf(`; if the colon is part of the name, write %s\%s`, before.Text, t.Text)
		}
	}
	if near != "" {
		message += "; did you mean " + colons + near + "?"
	}
	return message
}

// foreignSyntax is how other tools say things, and what to write instead.
var foreignSyntax = []struct {
	pattern func() *regexp.Regexp
	hint    string
}{
	{lazy.Regexp(`::attr\(\s*["']?([^\s"')]*)`), `to read an attribute, select the element and call Attr("$1")`},
	{lazy.Regexp(`\battr\{([^}]*)`), `to read an attribute, select the element and call Attr("$1")`},
	{lazy.Regexp(`::text\b|\btext\{`), "to read text, select the element and call Text, CleanText, OwnText or TextNodes"},
}

var (
	startsAsXPath = lazy.Regexp(`^[\s(]*\.{0,2}/[^*]|^[\s(]*\.?//|^[\w-]+(/[\w@]|\[@)`)
	xpathStep     = lazy.Regexp(`^(//?)([\w-]+|\*)((?:\[@[\w-]+(?:=(?:"[^"]*"|'[^']*'))?\])*)`)
)

// foreignHint returns advice for a selector that is meant for another tool, or "".
func foreignHint(selector string, offset int) string {
	if startsAsXPath().MatchString(selector) {
		return "; this looks like XPath: write CSS, such as " + cmp.Or(fromXPath(selector), "ul > li a[href] for //ul/li//a[@href]")
	}
	for _, f := range foreignSyntax {
		for _, at := range f.pattern().FindAllStringSubmatchIndex(selector, -1) {
			if at[0] <= offset && offset <= at[1] {
				return "; " + string(f.pattern().ExpandString(nil, f.hint, selector, at))
			}
		}
	}
	return ""
}

// fromXPath translates a path of names and attribute tests, and returns "" for any other.
func fromXPath(path string) string {
	var css strings.Builder
	for path = strings.TrimPrefix(strings.TrimSpace(path), "."); path != ""; {
		step := xpathStep().FindStringSubmatch(path)
		if step == nil {
			return ""
		}
		if step[1] == "/" {
			css.WriteString(" >")
		}
		css.WriteString(" " + step[2] + strings.ReplaceAll(step[3], "[@", "["))
		path = path[len(step[0]):]
	}
	return strings.TrimSpace(css.String())
}
