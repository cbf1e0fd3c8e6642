// Work runs scenarios at two sizes, and writes the coverage counters of each run
// to a folder of its own. TestWorkGrowsWithInput builds it and reads those.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime/coverage"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// A shape makes a page at scale 1 or 10.
type shape func(scale int) string

func wide(scale int) string {
	return "<ul>" + strings.Repeat("<li class=a><b>x</b></li> ", 2000*scale) + "</ul><h1><i>y</i></h1>"
}

func deep(scale int) string {
	return "<main lang=en><fieldset disabled>" + strings.Repeat("<div class=a>text <input>", 40*scale) + "<span>needle"
}

func late(scale int) string { return strings.Repeat("<p></p>", 2000*scale) + wide(scale) }

func bases(scale int) string {
	return strings.Repeat("<p></p>", 200*scale) + strings.Repeat("<base href=a>", 200*scale)
}

func links(scale int) string { return strings.Repeat("<link href=a>", 2000*scale) }

func options(scale int) string { return "<select>" + strings.Repeat("<option>x", 2000*scale) }

func radios(scale int) string {
	return "<form>" + strings.Repeat("<p><input type=radio name=r checked>", 2000*scale)
}

// rows has a radio group, a select and a text field in each row, and the rows have ids.
func rows(scale int) string {
	var b strings.Builder
	for i := range 200 * scale {
		fmt.Fprintf(&b, `<tr id=r%d><td class=v id=c%[1]d>x<td><input type=radio name=g%[1]d value=n checked><input type=radio name=g%[1]d value=y>`, i)
		b.WriteString("<select><option>n<option>y</select><textarea></textarea>")
	}
	return "<form><table>" + b.String()
}

func types(scale int) string {
	var b strings.Builder
	for i := range 2000 * scale {
		fmt.Fprintf(&b, "<x-%d></x-%[1]d>", i)
	}
	return b.String()
}

// A scenario does its setting up, and returns the work to count.
type scenario struct {
	growth, name string // growth is "linear", "constant", "quadratic", or "indexed" for linear with the index
	shape        shape
	prepare      func(doc *domq.Document) func()
}

var scenarios []scenario

func finds(growth string, s shape, selectors ...string) {
	for _, selector := range selectors {
		scenarios = append(scenarios, scenario{growth, selector, s, func(doc *domq.Document) func() {
			return func() { doc.Find(selector) }
		}})
	}
}

func calls(growth string, s shape, start string, methods map[string]func(*domq.Selection)) {
	for name, method := range methods {
		scenarios = append(scenarios, scenario{growth, start + " " + name, s, func(doc *domq.Document) func() {
			selection := doc.Find(start)
			return func() { method(selection) }
		}})
	}
}

// withCascadiaRules adds linear scenarios that search from all the elements that start finds.
func withCascadiaRules(s shape, start string, selectors ...string) {
	engine := sizzle.NewEngine(sizzle.WithCascadiaRules())
	for _, selector := range selectors {
		scenarios = append(scenarios, scenario{"linear", selector + " with cascadia's rules", s, func(doc *domq.Document) func() {
			compiled, err := engine.Compile(selector)
			check(err)
			contexts := doc.Find(start).Nodes()
			return func() { sizzle.Env{}.Select(compiled, contexts...) }
		}})
	}
}

func each(f func(*domq.Selection)) func(*domq.Selection) {
	return func(all *domq.Selection) { all.Each(func(_ int, s *domq.Selection) { f(s) }) }
}

func init() {
	finds("linear", wide, "li:nth-child(2n)", "li:nth-last-child(2n)", "li:nth-of-type(3n)", "li:nth-last-of-type(3n)",
		"li:nth-child(2n of .a)", "li:nth-last-child(odd of li:odd)", "li:nth-child(2 of .no)", "p ~ li", "li:has(~ p)",
		"li:not(p ~ li)", "li:odd ~ li", "[class=b] ~ li ~ li b", "ul:has(> p) > li", "ul:contains(z) > li", "ul:containsOwn(z) li", "li:last-of-type")
	finds("linear", deep, "p div div div div div div", "[class=b] div div div div", "div:has(div div p)", "div:has(div div span)", "div:contains(needle)",
		"div:contains(absent)", "div:contains(absent) span", "div:icontains(NEEDLE)", ":lang(en)", ":hidden", ":disabled", "div:odd div")
	finds("linear", late, "ul:nth-child(1 of ul) > li", "ul:nth-child(odd) > li", "ul:first-of-type > li", "h2 ~ ul > li")
	finds("linear", options, ":checked", "option:not(:selected)")
	finds("linear", radios, ":checked")
	finds("linear", types, ":first-of-type", ":nth-last-of-type(2)")
	finds("constant", wide, "li:first", "li:eq(50)", "li:lt(9) b", "ul:first > li:nth-child(20):first")

	withCascadiaRules(wide, "li", "h2 ~ ul li b", "p ~ li b", "ul:has(p ~ li b) b", "ul:contains(Z) b")
	withCascadiaRules(deep, "div", "p div div input", "div:has(p div div)", "div:has(main div span)", "div:contains(NEEDLE)", "div:contains(ABSENT)")

	many := map[string]func(*domq.Selection){
		"NextAll":      func(s *domq.Selection) { s.NextAll() },
		"PrevUntil":    func(s *domq.Selection) { s.PrevUntil("p ~ *") },
		"Siblings":     func(s *domq.Selection) { s.Siblings() },
		"Parents":      func(s *domq.Selection) { s.Parents().Parents(":contains(z)") },
		"Closest":      func(s *domq.Selection) { s.Closest("p *") },
		"Add":          func(s *domq.Selection) { s.PrevAll().Add("*") },
		"Filter":       func(s *domq.Selection) { s.Filter("p ~ *, p *, :nth-child(2n), :odd") },
		"NotSelection": func(s *domq.Selection) { s.NotSelection(s.Odd()).FindSelection(s) },
		"Find":         func(s *domq.Selection) { s.Find("*") },
		"Find near":    func(s *domq.Selection) { s.Find("~ *, > * *, + :first") },
		"Has":          func(s *domq.Selection) { s.Has("b, span") },
		"Append":       func(s *domq.Selection) { s.Append(domq.HTML("<u><s></s></u>")).Wrap(domq.HTML("<p>")) },
	}
	calls("linear", wide, "li", many)
	calls("linear", deep, "div", many)
	calls("linear", wide, "li", map[string]func(*domq.Selection){
		"Find in each":  each(func(s *domq.Selection) { s.Find("b:first-child").AddBack() }),
		"Add the next":  each(func(s *domq.Selection) { s.Next().AddSelection(s) }),
		"rewrite links": each(func(s *domq.Selection) { s.SetAttr("href", s.AbsURL("class")) }),
		"mark links":    each(func(s *domq.Selection) { s.Append(domq.Fragment("<i>").SetText(s.AbsURL("class"))) }),
		"InnerText":     each(func(s *domq.Selection) { s.Find("b").InnerText() }),
	})
	calls("linear", links, "link", map[string]func(*domq.Selection){"AbsURL": each(func(s *domq.Selection) { s.SetAttr("href", s.AbsURL("href")) })})
	calls("linear", links, "link", map[string]func(*domq.Selection){"AbsURLs after a raw move": func(s *domq.Selection) {
		root := &html.Node{Type: html.DocumentNode}
		for _, n := range s.Remove().Nodes() {
			root.AppendChild(n)
		}
		s.AbsURLs("href")
	}})
	calls("linear", bases, "base", map[string]func(*domq.Selection){
		"AbsURL": each(func(s *domq.Selection) { s.SetAttr("href", s.AbsURL("href")) }),
		"Remove": func(s *domq.Selection) {
			s.Prev("p").Remove().Node(0)
			s.Remove()
		},
	})
	calls("indexed", wide, "li, b", map[string]func(*domq.Selection){
		"Path":  each(func(s *domq.Selection) { s.Path() }),
		"Index": each(func(s *domq.Selection) { s.SetAttr("id", fmt.Sprint(s.Index())) }),
	})
	calls("indexed", radios, "input", map[string]func(*domq.Selection){"SetProp": each(func(s *domq.Selection) { s.SetProp("checked", true) })})
	calls("indexed", rows, "tr", map[string]func(*domq.Selection){
		"SetProp": each(func(s *domq.Selection) {
			s.Find("[value=y]").SetProp("checked", true).SetProp("required", true).Prop("checked")
		}),
		"SetVal": each(func(s *domq.Selection) { s.Find(":input").SetVal("y").Filter(":checked").Val() }),
		"Form": each(func(s *domq.Selection) {
			s.SetAttr("id", "new").Find("input").AddClass("seen").Form().Append(domq.HTML("<p>"))
			s.Find(".v").SetText("y").Append(domq.Fragment("<b id=b>")).Remove()
		}),
	})
	byID := func(selector string, edit func(*domq.Selection)) func(*domq.Selection) {
		return func(root *domq.Selection) {
			for i := range root.Find("tr").Length() {
				edit(root.Find(fmt.Sprintf(selector, i)))
			}
		}
	}
	calls("indexed", rows, "html", map[string]func(*domq.Selection){
		"#id SetAttr":    byID("#r%d", func(s *domq.Selection) { s.SetAttr("title", "t").SetAttr("id", "new") }),
		"#id SetText":    byID("#r%d .v", func(s *domq.Selection) { s.SetText("y") }),
		"#id Remove":     byID("tr#r%d", func(s *domq.Selection) { s.Remove() }),
		"#id Append":     byID("#r%d + tr > td:first, #none", func(s *domq.Selection) { domq.Fragment("<b>").AppendTo(s).SetAttr("id", "b") }),
		"#id ReplaceAll": byID("#r%d", func(s *domq.Selection) { s.Clone().ReplaceAll(s) }),
		"#id move away":  byID("#r%d", func(s *domq.Selection) { domq.Fragment("<p>").Append(s) }),
	})
	for _, selector := range []string{
		`[id="r%d"]`, "table #r%d", "form tbody > tr[id=r%d] > .v", "#r%d + tr", "tr + #r%d, #none", "tr:has(#c%d)", "tr:has(> [id=c%d]) select",
	} {
		calls("indexed", rows, "html", map[string]func(*domq.Selection){
			selector + " Text":    byID(selector, func(s *domq.Selection) { s.Text() }),
			selector + " SetAttr": byID(selector, func(s *domq.Selection) { s.SetAttr("title", "t") }),
		})
	}
	calls("constant", wide, "li", map[string]func(*domq.Selection){"Is": func(s *domq.Selection) { s.Is(".a") }})
	calls("constant", wide, "h1", map[string]func(*domq.Selection){"Find": func(s *domq.Selection) { s.Find("i") }})
	calls("constant", wide, "ul", map[string]func(*domq.Selection){
		"SelectFirst": func(s *domq.Selection) { sizzle.MustCompile("li b, i").SelectFirst(s.Node(0)) },
	})
	// This one is quadratic by its nature. It shows that the count would notice.
	calls("quadratic", deep, "div", map[string]func(*domq.Selection){"Find :last": func(s *domq.Selection) { s.Find("input:last") }})
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	runs := 0
	for _, s := range scenarios {
		for _, mode := range []string{"walking", "indexed"} {
			if s.growth == "indexed" && mode == "walking" {
				continue
			}
			var folders []string
			for _, scale := range []int{1, 10} {
				doc, err := domq.ParseString(s.shape(scale))
				check(err)
				if mode == "walking" {
					doc.Nodes()
				}
				for range 5 {
					doc.Find("#any.of[each]").End().Find("body").Find("any")
				}
				work := s.prepare(doc)
				folder := filepath.Join(os.Args[1], fmt.Sprint(runs))
				runs++
				check(os.Mkdir(folder, 0o700))
				check(coverage.ClearCounters())
				work()
				check(coverage.WriteCountersDir(folder))
				check(coverage.WriteMetaDir(folder))
				check(doc.Err())
				folders = append(folders, folder)
			}
			fmt.Printf("%s\t%s, %s\t%s\t%s\n", s.growth, s.name, mode, folders[0], folders[1])
		}
	}
}
