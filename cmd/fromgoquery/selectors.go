package main

import (
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/compat"
	"github.com/go-domq/domq/sizzle"
)

// hole stands for a part of a string that is only known when the program runs.
const hole = "\x00"

const (
	maxTexts = 64 // of one expression; more count as a hole
	maxHops  = 5  // from variable to variable, which also ends a circle of them
)

var verb = regexp.MustCompile(`%[-+# \d.]*[a-zA-Z]`)

// textsOf returns each value that a string, or one in a list, may have: for "#row-" + id, that is "#row-" + hole.
func (o *origins) textsOf(info *types.Info, e ast.Expr, hops int) (texts []string) {
	if value := info.Types[e].Value; value != nil && value.Kind() == constant.String {
		return []string{constant.StringVal(value)}
	} else if info.Types[e].IsType() {
		return []string{""}
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		rights := o.textsOf(info, e.Y, hops)
		for _, left := range o.textsOf(info, e.X, hops) {
			for _, right := range rights {
				texts = append(texts, left+right)
			}
		}
	case *ast.CallExpr:
		if types.ExprString(e.Fun) == "fmt.Sprintf" {
			for _, format := range o.textsOf(info, e.Args[0], hops) {
				texts = append(texts, verb.ReplaceAllString(format, hole))
			}
		}
	case *ast.CompositeLit:
		for _, element := range e.Elts {
			texts = append(texts, o.textsOf(info, element, hops)...)
		}
	case *ast.IndexExpr:
		if isList(info.TypeOf(e.X)) {
			texts = o.textsOf(info, e.X, hops)
		}
	case *ast.Ident:
		if d := o.variable(info, e); d != elsewhere && hops < maxHops {
			for _, from := range o.of[d] {
				if from.expr == nil {
					texts = append(texts, hole)
				} else {
					texts = append(texts, o.textsOf(from.info, from.expr, hops+1)...)
				}
			}
		}
	}
	if slices.Sort(texts); len(texts) == 0 || len(slices.Compact(slices.Clone(texts))) > maxTexts {
		return []string{hole}
	}
	return slices.Compact(texts)
}

var (
	// A hole in a name, in quotes or in an argument is no more than that. Any other may be a selector of its own.
	holeInName = regexp.MustCompile(`([#.\w-]|['"][^'"\]]*|:(?:nth-[\w-]+|contains\w*)\()` + hole + `+`)
	quoted     = regexp.MustCompile(`"(\\.|[^"\\])+"|'(\\.|[^'\\])+'|\\.`)
	// These are the parts of a selector for which WithCascadiaRules leaves an ordinary page with other answers.
	browserRules = regexp.MustCompile(`(?i::(empty|link|lang|checked|enabled|disabled)\b)` +
		`|(^|[\s[(,>+~])[a-z]+[A-Z]\w*([\s[\]=.#:,>+~)]|$)` + // a name of SVG, such as viewBox
		`|[~^$*]=\s*(""|'')|(checked|selected|disabled)\s*!=|\b(use|image)\[href`)
	valueInCapitals = regexp.MustCompile(`\[\s*(type|method|rel|target|lang|charset|http-equiv)[~|^$*]?=[^\]]*[A-Z]`)
	// cascadia lets a text node match a step that only asks for text. The group is set if the step comes first.
	textOnlyStep = regexp.MustCompile(`(?i)(?:(^|,\s*)|[\s>+~]|:has\w*\()\*?:(?:contains|matches)`)
)

// selectorKind returns how a selector may now find something else, or nil. meetsText says whether
// the call tests text nodes against it, as a search does.
func selectorKind(selector string, meetsText bool) *kind {
	asName, asNumber := holeInName.ReplaceAllString(selector, "${1}x"), holeInName.ReplaceAllString(selector, "${1}1")
	if strings.Contains(asName, hole) {
		return selectorData
	}
	if why := syntaxKind(asName); why != nil && syntaxKind(asNumber) != nil {
		return why
	}
	bare := quoted.ReplaceAllString(asName, "x")
	for _, step := range textOnlyStep.FindAllStringSubmatchIndex(bare, -1) {
		if isFirst := step[2] >= 0; meetsText || !isFirst {
			return textMatches
		}
	}
	if browserRules.MatchString(bare) || valueInCapitals.MatchString(asName) {
		return selectorRules
	}
	return nil
}

// syntaxKind returns what follows if cascadia or domq cannot compile a selector, or nil if both can.
func syntaxKind(selector string) *kind {
	if _, err := sizzle.Compile(selector); err != nil {
		return badSelector
	}
	if _, err := compat.Compare(&html.Node{Type: html.DocumentNode}, selector); err != nil {
		return nowMatches
	}
	return nil
}
