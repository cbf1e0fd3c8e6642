package main

import "strings"

// A rule says what becomes of one of goquery's names. Its form is the new name, if
// only that changes, or else the new call. In a call, these stand for other text:
//
//	$.      the receiver and its dot
//	$0      the receiver, as a *Selection
//	$*      the arguments
//	$1, $+  the first argument; the others
type rule struct {
	form string
	kind *kind // how the call may now answer otherwise, or nil
}

const (
	walksUntil = "Parents Next Prev"
	filters    = "Find Filter Not Is Has Closest"
	insertions = "Append Prepend Before After ReplaceWith"
	wrappers   = "Wrap WrapAll WrapInner"
)

// table has every exported name of goquery 1.14.0. A row stands once for each of its
// stems, which takes the place of "%". Functions and types start with "goquery.".
var table = []struct {
	stems, names, form string
	kind               *kind
}{
	{"Document Selection", "goquery.%", "domq.%", nil},
	{"", "goquery.NewDocumentFromReader", "domq.Parse($*)", loading},
	{"", "goquery.NewDocumentFromResponse", "domq.ParseResponse($*)", loading},
	{"", "goquery.NewDocumentFromNode", "domq.NewDocument", elementRoot},
	{"", "goquery.NewDocumentFromReaderWithOptions", "domqutil.ParseWithOptions", nil},
	{"", "goquery.NewDocument", "domqutil.FetchDocument", loading},
	{"", "goquery.CloneDocument", "domqutil.CloneDocument", nil},
	{"", "goquery.Matcher", "string", nil},
	{"", "goquery.Single goquery.SingleMatcher", "domqutil.FirstMatch", single},
	{"", "goquery.ToEnd", "domqutil.ToEnd", nil},
	{"", "goquery.Map", "domq.Map", nil},
	{"", "goquery.NodeName", "$1.NodeName()", nil},
	{"", "goquery.Text", "domqutil.JoinText", nil},
	{"", "goquery.TextOptions", "domqutil.TextOptions", nil},
	{"", "goquery.Render", "domqutil.RenderHTML", markup},
	{"", "goquery.OuterHtml", "domqutil.OuterHTML", markup},
	{"", "Html", "domqutil.InnerHTML($0)", markup},
	{"", "Nodes", "$.Nodes()", nil},
	{"", "Url", "$.URL()", nil},
	{"Text SetText First Last Eq End Index Length Clone Unwrap Contents Each Attr AttrOr SetAttr HasClass AddClass", "%", "%", nil},
	{"RemoveAttr RemoveClass ToggleClass", "%", "%", attributeOrder},
	{"", "Empty", "Empty", emptyResult},
	{"", "SetHtml", "SetHTML", insertion},
	{"", "Size", "Length", nil},
	{"", "Get", "Node", nil},
	{"Slice Remove", "%", "$.%($*)", nil},
	{"", "EachIter", "All", nil},
	{"", "EachWithBreak", "domqutil.EachWithBreak($0, $*)", nil},
	{"", "Map", "domq.Map($0, $*)", nil},
	{"", "IndexSelector IndexMatcher", "IndexIn", nil},
	{"", "IndexOfSelection", "IndexOf", nil},
	{"", "IndexOfNode", "$.IndexOf(domq.FromNodes($*))", nil},
	{"", "Contains", "$.HasSelection(domq.FromNodes($*)).Exists()", nil},
	{"", "Intersection", "FilterSelection", nil},
	{filters, "% %Matcher", "%", nil},
	{filters, "%Selection", "%Selection", nil},
	{filters, "%Nodes", "$.%Selection(domq.FromNodes($*))", nil},
	{"Filter Not Is", "%Function", "%Func", nil},
	{"", "Add AddMatcher", "Add", sumOrder},
	{"", "AddSelection Union", "domqutil.AddLast($0, $*)", sumOfNodes},
	{"", "AddNodes", "domqutil.AddLast($0, domq.FromNodes($*))", sumOfNodes},
	{"", "AddBack AndSelf AddBackFiltered AddBackMatcher", "$.AddBack($*)", sumOrder},
	{"", "ContentsFiltered ContentsMatcher", "$.Children($*)", nil},
	{"", "Parent", `$.Parent("*")`, nil},
	{"", "ParentFiltered ParentMatcher", "$.Parent($*)", nil},
	{"Children Next NextAll Prev", "% %Filtered %Matcher", "$.%($*)", nil},
	{"Parents Siblings PrevAll", "% %Filtered %Matcher", "$.%($*)", walkOrder},
	{walksUntil, "%Until %UntilMatcher", "$.%Until($*)", walkOrder},
	{walksUntil, "%UntilSelection", "$.%UntilSelection($*)", walkOrder},
	{walksUntil, "%UntilNodes", "$.%UntilSelection(domq.FromNodes($*))", walkOrder},
	{walksUntil, "%FilteredUntil %FilteredUntilMatcher", "$.%Until($+, $1)", walkOrder},
	{walksUntil, "%FilteredUntilSelection %MatcherUntilSelection", "$.%UntilSelection($+, $1)", walkOrder},
	{walksUntil, "%FilteredUntilNodes %MatcherUntilNodes", "$.%UntilSelection(domq.FromNodes($+), $1)", walkOrder},
	{"", "RemoveFiltered RemoveMatcher", "$.Filter($*).Remove()", nil},
	{insertions + " " + wrappers, "% %Matcher", "domqutil.WithMatches($0, $1, func(s, matches *domq.Selection) { s.%(matches) })", nil},
	{insertions + " " + wrappers, "%Html", "$.%(domq.HTML($*))", insertion},
	{insertions + " " + wrappers, "%Selection", "$.%($*)", nil},
	{insertions, "%Nodes", "$.%(domq.FromNodes($*))", nil},
	{wrappers, "%Node", "$.%(domq.FromNodes($*))", nil},
}

// valueForms has the forms for f := s.Html and the like, where a name that needs a new call is not called.
var valueForms = map[string]string{
	"Html":                          "domqutil.InnerHTMLFunc($0)",
	"goquery.NewDocumentFromReader": "domqutil.Parse",
	"goquery.NodeName":              "(*domq.Selection).NodeName",
}

// rules is the table by name, and the part of cascadia that makes a matcher from text.
var rules = map[string]rule{
	"cascadia.Selector":    {form: "string"},
	"cascadia.MustCompile": {form: "$1"},
	"cascadia.Compile":     {form: "domqutil.CheckSelector"},
}

func init() {
	for _, row := range table {
		for stem := range strings.SplitSeq(row.stems, " ") {
			for name := range strings.FieldsSeq(strings.ReplaceAll(row.names, "%", stem)) {
				rules[name] = rule{strings.ReplaceAll(row.form, "%", stem), row.kind}
			}
		}
	}
}
