package main

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"strconv"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/go-domq/domq"
)

// A call is a goquery method with its argument, and what the guide says to write for it.
type call struct {
	name, ported string
	takes        argumentKind
	argument     string
}

type argumentKind int

const (
	nothing argumentKind = iota
	aSelector
	aSelection
	someMarkup
	aClass
	anAttribute
	someText
	aNumber
)

var arguments = map[argumentKind][]string{
	aSelector:   {"*", "*", "p", "i", "div", "li", "table", ".a", "#x", "div p", "p, i", "> *", "body *", ":not(p)", ":contains(tea)", "p + *", ":first-child"},
	someMarkup:  {"<b>n</b>", "<b><u></u></b><s></s>", "n", "<tr><td>a</td></tr>", "<!--n-->", ""},
	aClass:      {"a", "n", "a b", ""},
	anAttribute: {"class", "id", "checked", "ID", "class id"},
	someText:    {"", "<&'"},
	aNumber:     {"0", "1", "-1", "9"},
}

// callsByArgument lists goquery's names, each with domq's after a colon if that differs.
var callsByArgument = []string{
	nothing: "Children Contents Contents Contents Parent Parents Siblings Next NextAll Prev PrevAll First Last Length Index Text Html:HTML " +
		"OuterHtml:OuterHTML NodeName Remove Empty Unwrap Clone",
	aSelector: "Find Filter Not Has Is Closest Add ChildrenFiltered:Children ParentFiltered:Parent ParentsFiltered:Parents SiblingsFiltered:Siblings " +
		"NextFiltered:Next NextAllFiltered:NextAll PrevFiltered:Prev PrevAllFiltered:PrevAll NextUntil PrevUntil ParentsUntil " +
		"IndexSelector:IndexIn RemoveFiltered:Remove ContentsFiltered",
	aSelection: "AddSelection Union:AddSelection FilterSelection Intersection:FilterSelection NotSelection HasSelection IsSelection FindSelection " +
		"ClosestSelection IndexOfSelection:IndexOf NextUntilSelection PrevUntilSelection ParentsUntilSelection AppendSelection:Append " +
		"PrependSelection:Prepend AfterSelection:After BeforeSelection:Before ReplaceWithSelection:ReplaceWith WrapSelection:Wrap",
	someMarkup: "AppendHtml:Append PrependHtml:Prepend AfterHtml:After BeforeHtml:Before ReplaceWithHtml:ReplaceWith SetHtml:SetHTML " +
		"WrapHtml:Wrap WrapAllHtml:WrapAll WrapInnerHtml:WrapInner",
	aClass:      "HasClass AddClass RemoveClass ToggleClass",
	anAttribute: "Attr RemoveAttr SetAttr",
	someText:    "SetText",
	aNumber:     "Eq Slice",
}

var calls = func() (all []call) {
	for kind, names := range callsByArgument {
		for name := range strings.FieldsSeq(names) {
			name, ported, _ := strings.Cut(name, ":")
			all = append(all, call{name: name, ported: cmp.Or(ported, name), takes: argumentKind(kind)})
		}
	}
	return all
}()

func randomCall(r *rand.Rand, step int) call {
	c := calls[r.IntN(len(calls))]
	if step == 0 {
		c = call{name: "Find", ported: "Find", takes: aSelector}
	} else if step == 1 && r.IntN(2) == 0 {
		c = call{name: "Contents", ported: "Contents"}
	}
	if choices := arguments[c.takes]; choices != nil {
		c.argument = choices[r.IntN(len(choices))]
	}
	return c
}

func (c call) inGoquery(s, other *goquery.Selection) any {
	switch c.name {
	case "OuterHtml":
		return must(goquery.OuterHtml(s))
	case "NodeName":
		return goquery.NodeName(s)
	}
	return c.invoke(s, c.name, other, c.argument)
}

func (c call) inDomq(s, other *domq.Selection) any {
	switch {
	case c.name == "ContentsFiltered":
		return s.Children(c.argument)
	case c.takes == someMarkup && c.name != "SetHtml":
		return c.invoke(s, c.ported, other, domq.HTML(c.argument))
	}
	return c.invoke(s, c.ported, other, c.argument)
}

func (c call) invoke(s any, method string, other, argument any) any {
	var in []any
	switch {
	case c.takes == aSelection:
		in = []any{other}
	case c.name == "SetAttr":
		in = []any{argument, "v"}
	case c.name == "Slice":
		in = []any{must(strconv.Atoi(c.argument)), 2}
	case c.takes == aNumber:
		in = []any{must(strconv.Atoi(c.argument))}
	case c.takes != nothing:
		in = []any{argument}
	}
	values := make([]reflect.Value, len(in))
	for i := range in {
		values[i] = reflect.ValueOf(in[i])
	}
	return reflect.ValueOf(s).MethodByName(method).Call(values)[0].Interface()
}
