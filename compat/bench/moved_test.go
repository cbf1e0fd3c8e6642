package main

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var (
	movedChains = flag.Int("chains", 300, "how many random chains run before and after fromgoquery")
	movedSeed   = flag.Uint64("seed", 0, "the seed of those chains")
)

// receivers are the kinds of selection that a chain starts from.
var receivers = []string{
	`doc.Selection`, `doc.Find("*")`, `doc.Find("p, div, li")`, `doc.Find("p, i, td").First()`, `doc.Find("body *").Last()`,
	`doc.Find("table, script, use, input, select")`, `doc.Find("body, p").Contents()`, `doc.Find("i, li").Union(doc.Find("p"))`,
	`doc.Find("p, div").Clone()`, `doc.Find("p, div").Remove()`, `doc.Find("p").Union(load().Find("div, i"))`, `doc.Find("none")`,
	`goquery.NewDocumentFromNode(parse()).Selection`, `goquery.NewDocumentFromNode(firstOr(doc.Find("div, p").Nodes)).Selection`,
	`goquery.CloneDocument(doc).Find("div, p")`, `new(goquery.Selection).AddNodes(parse())`, `&goquery.Selection{Nodes: []*html.Node{parse()}}`,
	`func() *goquery.Selection { return doc.Find("p, i") }()`,
	`func() *goquery.Selection { s := doc.Find("p").First(); s.Nodes = doc.Find("i").Parents().Nodes; return s }()`,
}

var (
	compilable = []string{
		"*", "*", "*", "p", "i", "div", "li", "table", ".a", "#x", "div p", "p, i", "body *", ":not(p)", "p + *", "* > :first-child", "body :has(body i)",
		"p:contains(TEA)", ":contains(tea)", "template i", "p:empty", "use[href]", "html", "tr",
	}
	anySelectors = append([]string{"", "> *", "p:first", "[", "[title=a:b]"}, compilable...)
	markups      = append([]string{"<template><i>v</i></template>", "<option>o", "x<b>y</b>"}, arguments[someMarkup]...)
	classes      = append([]string{"b", "a  b"}, arguments[aClass]...)
	attributes   = append([]string{"href", "xlink:href", "lang", "title"}, arguments[anAttribute]...)
)

// functionCalls has the names that are no methods of a selection. "@" stands for the selection.
var functionCalls = map[string]string{
	"goquery.NodeName": "goquery.NodeName(@)", "goquery.OuterHtml": "goquery.OuterHtml(@)", "Nodes": "len(@.Nodes)",
	"goquery.Render": "func() string { var b strings.Builder; goquery.Render(&b, @); return b.String() }()",
	"goquery.Text":   `goquery.Text(@, &goquery.TextOptions{Separator: "|", Trim: true})`,
	"goquery.Map":    "goquery.Map(@, func(_ int, s *goquery.Selection) int { return s.Parents().Length() })",
	"EachIter":       `func() (text string) { for _, s := range @.EachIter() { text += s.Parent().Not("p").Text() }; return }()`,
}

var (
	inserts     = regexp.MustCompile(`^(Append|Prepend|Before|After|ReplaceWith|Wrap)`)
	selectionOf = reflect.TypeFor[*goquery.Selection]()
)

// A chainWriter writes the source of random chains. Each call has a line of its own, and a number.
type chainWriter struct {
	*rand.Rand
	source strings.Builder
	calls  []string        // by number
	used   map[string]bool // the names that have had a call
}

func (w *chainWriter) choose(list []string) string { return list[w.IntN(len(list))] }

func (w *chainWriter) chain(names []string) {
	w.source.WriteString("func() {\ndoc := load()\nshow(-1, doc.Nodes)\n")
	w.call("s0 := "+w.choose(receivers), "s0.Nodes")
	w.call("s1 := "+w.choose(receivers), "s1.Nodes")
	last := 1
	for range 6 {
		name, s, other := w.choose(names), fmt.Sprint("s", last), fmt.Sprint("s", w.IntN(last))
		if w.IntN(12) == 0 { // what a step leaves for these shows nowhere else
			name = w.choose([]string{"End", "AddBack"})
		}
		w.used[name] = true
		if form, ok := functionCalls[name]; ok {
			w.call("", "pack("+strings.ReplaceAll(form, "@", s)+")")
			continue
		}
		method, _ := selectionOf.MethodByName(name)
		call := s + "." + name + "(" + w.arguments(method, s, other) + ")"
		switch result := method.Type.Out(0); {
		case result == selectionOf && w.IntN(10) == 0:
			w.call(call, "")
		case result == selectionOf:
			last++
			w.call(fmt.Sprint("s", last, " := ", call), fmt.Sprint("s", last, ".Nodes"))
		case name == "Get":
			w.call("", call)
		default:
			w.call("", "pack("+call+")")
		}
	}
	w.source.WriteString("},\n")
}

// call writes a statement and then shows a result. Either may be "", and the first that is not has the call.
func (w *chainWriter) call(statement, result string) {
	number := len(w.calls)
	w.calls = append(w.calls, statement+" "+result)
	if statement == "" {
		fmt.Fprintf(&w.source, "show(%d, %s) // call %d\n", number, result, number)
	} else {
		fmt.Fprintf(&w.source, "%s // call %d\nshow(%d, %s)\n", statement, number, number, result)
	}
}

// arguments returns random arguments for a method. Before an insertion it writes a guard against a cycle.
func (w *chainWriter) arguments(method reflect.Method, s, other string) string {
	var list []string
	name, content := method.Name, other+".Nodes"
	for i := 1; i < method.Type.NumIn(); i++ {
		selector := w.choose(compilable)
		if inserts.MatchString(name) {
			selector = w.choose([]string{"i", "li", "br", "table"})
		}
		switch t := method.Type.In(i).String(); {
		case t == "*goquery.Selection" && !inserts.MatchString(name) && w.IntN(4) == 0:
			list = append(list, "nil")
		case t == "*goquery.Selection":
			list = append(list, other)
		case t == "[]*html.Node":
			list = append(list, other+".Nodes...")
		case t == "*html.Node":
			list = append(list, "firstOr("+other+".Nodes)")
		case t == "int" && i == 2:
			list = append(list, w.choose([]string{"min(2, " + s + ".Length())", "-1", "goquery.ToEnd"})) // goquery may read past the end
		case t == "int":
			list = append(list, w.choose([]string{"0", "1", "-1"}))
		case strings.HasPrefix(t, "func"):
			body := map[string]string{"": "s.SetAttr(`n`, s.Next().Text())", " bool": "return i%2 == 0 != s.Is(`p`)", " string": "return s.Closest(`div`).Text()"}
			_, result, _ := strings.Cut(t, ")")
			list = append(list, "func(i int, s *goquery.Selection)"+result+" { "+body[result]+" }")
		case t == "goquery.Matcher":
			makers := []string{"cascadia.MustCompile(%q)", "cascadia.MustCompile(%q)", "goquery.Single(%q)", "goquery.SingleMatcher(cascadia.MustCompile(%q))"}
			list, content = append(list, fmt.Sprintf(w.choose(makers), selector)), fmt.Sprintf("%s.Closest(%q).Nodes", s, selector)
		case strings.HasSuffix(name, "Html"):
			list, content = append(list, strconv.Quote(w.choose(markups))), "nil"
		case strings.HasSuffix(name, "Class"):
			list = append(list, strconv.Quote(w.choose(classes)))
		case name == "SetText", strings.Contains(name, "Attr") && i == 2:
			list = append(list, strconv.Quote(w.choose(arguments[someText])))
		case strings.Contains(name, "Attr"):
			list = append(list, strconv.Quote(w.choose(attributes)))
		case inserts.MatchString(name):
			list, content = append(list, strconv.Quote(selector)), fmt.Sprintf("%s.Closest(%q).Nodes", s, selector)
		default:
			list = append(list, strconv.Quote(w.choose(anySelectors)))
		}
	}
	if strings.HasPrefix(name, "WrapAll") {
		fmt.Fprintf(&w.source, "if %s.Length() > 1 && encloses(%[1]s.Nodes[1:], %[1]s.Nodes[:1]) {\nreturn\n}\n", s)
	}
	if inserts.MatchString(name) {
		fmt.Fprintf(&w.source, "if encloses(%s, %s.Nodes) {\nreturn\n}\n", content, s)
	}
	return strings.Join(list, ", ")
}

// writeChains returns a writer that holds chains.go, with chains over every method and function that takes a selection.
func writeChains(p program) *chainWriter {
	names := slices.Collect(maps.Keys(functionCalls))
	for method := range selectionOf.Methods() {
		names = append(names, method.Name)
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))

	w := &chainWriter{Rand: rand.New(rand.NewPCG(*movedSeed, 0)), used: map[string]bool{}}
	w.source.WriteString(`package main
		import ("strings"; "github.com/PuerkitoBio/goquery"; "github.com/andybalholm/cascadia"; "golang.org/x/net/html")
		const pagesPerChain = 12
		var pages = []string{`)
	extras := []string{"", `<svg><use xlink:href=#a xml:lang=fr /></svg>`, `<select><option>1</select>`, `<div xml:lang=de> <p href=h> </p>`}
	for range 200 {
		fmt.Fprintf(&w.source, "%q,\n", randomPage(w.Rand)+w.choose(extras))
	}
	w.source.WriteString("}\nvar chains = []func(){\n")
	for range *movedChains {
		w.chain(names)
	}
	w.source.WriteString("}\n")
	require.Len(p, w.used, len(names))
	return w
}

// checkChains runs random chains before and after the move. The first call of a chain that then answers
// otherwise must have a printed line, unless goquery panicked there or has made a tree that no page can have.
func checkChains(p program) {
	w := writeChains(p)
	require.NoError(p, os.WriteFile(filepath.Join(p.folder, "chains.go"), []byte(w.source.String()), 0o600))
	before := strings.Split(p.run("go", "run", "."), "\n\n")
	printed := p.run(p.command, "./...")
	after := strings.Split(p.run("go", "run", "."), "\n\n")
	require.NotContains(p, printed, "#what-stays")
	require.Len(p, after, len(before))

	named, lines := map[string]string{}, strings.Split(p.sources()["chains.go"], "\n")
	for _, found := range regexp.MustCompile(`(?m)^chains.go:(\d+):.*`).FindAllStringSubmatch(printed, -1) {
		rest := strings.Join(lines[must(strconv.Atoi(found[1]))-1:][:4], "\n") // gofmt may have spread the call
		named[regexp.MustCompile(`// call (\d+)|$`).FindStringSubmatch(rest)[1]] += found[0]
	}
	assert.Less(p, len(named), len(w.calls)/5, "a line for most calls would say nothing")

	isReported, compared := map[string]bool{}, 0
	for i := range before {
		theirs, ours := strings.Split(strings.TrimSpace(before[i]), "\n"), strings.Split(strings.TrimSpace(after[i]), "\n")
		for j := 1; j < len(theirs) && theirs[j] != "panic" && !strings.Contains(theirs[j-1], "MISPLACED"); j++ {
			number, _, _ := strings.Cut(theirs[j], " ")
			if compared++; j < len(ours) && theirs[j] == ours[j] && !strings.Contains(named[number], "the rest of its chain") {
				continue
			}
			if named[number] == "" && !isReported[number] {
				isReported[number] = true
				call := max(must(strconv.Atoi(number)), 0)
				p.Errorf("%s\n%s\nbefore  %s\ngoquery %s\ndomq    %s",
					theirs[0], strings.Join(w.calls[call-call%8:call+1], "\n"), theirs[j-1], theirs[j], ours[min(j, len(ours)-1)])
			}
			break
		}
	}
	p.Logf("%d calls, of which %d have a line; %d answers compared", len(w.calls), len(named), compared)
}
