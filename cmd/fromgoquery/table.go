package main

import "strings"

// A rule says what becomes of one of goquery's names. Its form is the new name, if
// only that changes, or else the new call. In a call, these stand for other text:
//
//	$.      the receiver and its dot
//	$0      the receiver, as a *Selection
//	$*      the arguments
//	$1, $+  the first argument; the others
//
// Where differs says that domq's method may answer otherwise, the call goes to the function
// of that name in domqutil, which answers as goquery does: s.Parents(f) becomes domqutil.Parents(s, f).
type rule struct {
	form    string
	differs func(site) bool // nil if the form always answers as before
}

const (
	walksUntil = "Parents Next Prev"
	insertions = "Append Prepend Before After ReplaceWith"
	wrappers   = "Wrap WrapAll WrapInner"
)

// table has every exported name of goquery 1.14.0. A row stands once for each of its
// stems, which takes the place of "%". Functions and types start with "goquery.".
var table = []struct {
	stems, names, form string
	differs            func(site) bool
}{
	{"Document Selection Map", "goquery.%", "domq.%", nil},
	{"NewDocument NewDocumentFromReader NewDocumentFromReaderWithOptions", "goquery.%", "domqutil.%", nil},
	{"NewDocumentFromResponse NewDocumentFromNode ToEnd TextOptions", "goquery.%", "domqutil.%", nil},
	{"", "goquery.CloneDocument", "domqutil.CopyDocument", nil},
	{"", "goquery.Matcher", "string", nil},
	{"", "goquery.Single goquery.SingleMatcher", "domqutil.FirstMatch", nil},

	{"", "goquery.NodeName", "$1.NodeName()", nil},
	{"", "goquery.Text", "domqutil.JoinText", nil},
	{"", "goquery.Render", "domqutil.RenderHTML", nil},
	{"", "goquery.OuterHtml", "domqutil.OuterHTML", nil},
	{"", "Html", "domqutil.InnerHTML($0)", nil},
	{"", "Nodes", "$.Nodes()", nil},
	{"", "Url", "$.URL()", nil},
	{"Text First Last Eq End Length Clone Contents Each", "%", "%", nil},
	{"", "Size", "Length", nil},
	{"", "Get", "Node", nil},
	{"Slice Remove", "%", "$.%($*)", nil},
	{"", "EachIter", "All", nil},
	{"", "EachWithBreak", "domqutil.EachWithBreak($0, $*)", nil},
	{"", "Map", "domq.Map($0, $*)", nil},
	{"", "Index", "Index", always},
	{"", "IndexSelector IndexMatcher", "IndexIn", always},
	{"", "IndexOfSelection", "IndexOf", nil},
	{"", "IndexOfNode", "$.IndexOf(domq.FromNodes($*))", nil},

	{"Attr AttrOr SetAttr", "%", "%", site.hasOddName},
	{"", "HasClass", "HasClass", site.hasOddClass},
	{"RemoveAttr AddClass RemoveClass ToggleClass", "%", "%", always},

	{"Filter Is Has", "% %Matcher", "%", nil},
	{"", "Not NotMatcher", "Not", from(hasText | hasDocument)},
	{"", "Find FindMatcher", "Find", from(unsorted)},
	{"Find Filter Not Is Has", "%Selection", "%Selection", nil},
	{"Find Filter Not Is Has", "%Nodes", "$.%Selection(domq.FromNodes($*))", nil},
	{"Filter Not Is", "%Function", "%Func", nil},
	{"", "Intersection", "FilterSelection", nil},
	{"", "Contains", "$.HasSelection(domq.FromNodes($*)).Exists()", nil},
	{"", "Add AddMatcher", "Add", always},
	{"", "AddSelection Union", "AddSelection", always},
	{"", "AddNodes", "$.AddSelection(domqutil.FromNodes($*))", always},
	{"", "AddBack AndSelf AddBackFiltered AddBackMatcher", "$.AddBack($*)", always},

	{"", "Closest ClosestMatcher", "Closest", from(several)},
	{"", "ClosestSelection", "ClosestSelection", from(several)},
	{"", "ClosestNodes", "$.ClosestSelection(domq.FromNodes($*))", from(several)},
	{"", "Children ChildrenFiltered ChildrenMatcher ContentsMatcher", "$.Children($*)", nil},
	{"", "ContentsFiltered", "domqutil.ContentsFiltered($0, $*)", nil},
	{"", "Parent", `$.Parent("*")`, from(several)},
	{"", "ParentFiltered ParentMatcher", "$.Parent($*)", from(several)},
	{"Next Prev", "% %Filtered %Matcher", "$.%($*)", from(hasText)},
	{"Parents Siblings NextAll PrevAll", "% %Filtered %Matcher", "$.%($*)", from(several)},
	{walksUntil, "%Until %UntilMatcher", "$.%Until($*)", from(several)},
	{walksUntil, "%UntilSelection", "$.%UntilSelection($*)", from(several)},
	{walksUntil, "%UntilNodes", "$.%UntilSelection(domq.FromNodes($*))", from(several)},
	{walksUntil, "%FilteredUntil %FilteredUntilMatcher", "$.%Until($+, $1)", from(several)},
	{walksUntil, "%FilteredUntilNodes %MatcherUntilNodes", "$.%UntilSelection(domq.FromNodes($+), $1)", from(several)},
	{"Parents", "%FilteredUntilSelection %MatcherUntilSelection", "$.%UntilSelection($+, $1)", from(several)},
	{"Next Prev", "%FilteredUntilSelection %MatcherUntilSelection", "domqutil.%FilteredUntilSelection($0, $*)", nil},

	{"", "RemoveFiltered RemoveMatcher", "$.Filter($*).Remove()", nil},
	{"", "Empty", "Empty", site.needsRemovedNodes},
	{"", "SetHtml", "SetHTML", always},
	{"", "SetText", "SetText", always},
	{"", "Unwrap", "$.Unwrap()", always},
	{insertions + " " + wrappers, "% %Matcher", "domqutil.WithMatchesOf($0, $1, domqutil.%)", nil},
	{insertions + " " + wrappers, "%Html", "domqutil.%HTML($0, $*)", nil},
	{insertions + " " + wrappers, "%Selection", "$.%($*)", always},
	{insertions, "%Nodes", "$.%(domqutil.FromNodes($*))", always},
	{wrappers, "%Node", "$.%(domqutil.FromNodes($*))", always},
}

// valueForms has the forms for f := s.Html and the like, where a name that needs a new call is not called.
var valueForms = map[string]string{
	"Html":             "domqutil.InnerHTMLFunc($0)",
	"goquery.NodeName": "(*domq.Selection).NodeName",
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
				rules[name] = rule{strings.ReplaceAll(row.form, "%", stem), row.differs}
			}
		}
	}
}

// helperForm returns the form that calls domqutil in the place of domq's method.
func (r rule) helperForm() string {
	method, arguments, isCall := strings.Cut(strings.TrimPrefix(r.form, "$."), "(")
	if !isCall {
		arguments = "$*)"
	}
	return "domqutil." + method + "($0, " + arguments
}
