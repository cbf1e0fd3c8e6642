package main

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// A difference is a row of the guide, by its first cell, and the trials that it accounts for.
type difference struct {
	row      string
	explains func(trial) bool
}

func (t trial) is(names string) bool { return slices.Contains(strings.Fields(names), t.name) }
func (t trial) sameTree() bool       { return t.theirs.tree == t.ours.tree }

func (t trial) startsFrom(test func(*html.Node) bool) bool { return slices.ContainsFunc(t.start, test) }

func isNoElement(n *html.Node) bool { return n.Type != html.ElementNode }

func named(names string) func(*html.Node) bool {
	return func(n *html.Node) bool {
		return n != nil && n.Type == html.ElementNode && slices.Contains(strings.Fields(names), n.Data)
	}
}

var hasOwnRules = named("html head table tbody tr script")

// within reports whether n or an ancestor passes test.
func within(n *html.Node, test func(*html.Node) bool) bool {
	return test(n) || slices.ContainsFunc(slices.Collect(n.Ancestors()), test)
}

func holds(test func(*html.Node) bool) func(*html.Node) bool {
	return func(n *html.Node) bool { return slices.ContainsFunc(allNodes(n), test) }
}

func (t trial) inserts() bool {
	return t.takes == someMarkup || t.is("AppendSelection PrependSelection AfterSelection BeforeSelection ReplaceWithSelection WrapSelection")
}

func (t trial) differsOnlyInOrder() bool {
	return t.sameTree() && t.theirs.nodes != nil && slices.Equal(slices.Sorted(slices.Values(t.theirs.nodes)), slices.Sorted(slices.Values(t.ours.nodes)))
}

// onlyTheyHave reports whether domq's nodes are goquery's without those that pass test.
func (t trial) onlyTheyHave(test func(*html.Node) bool) bool {
	all := allNodes(t.root)
	return slices.Equal(t.ours.nodes, slices.DeleteFunc(slices.Clone(t.theirs.nodes), func(i int) bool { return test(all[i]) }))
}

func (t trial) meetsTemplate() bool {
	isTemplate := named("template")
	inside := func(n *html.Node) bool { return within(n, isTemplate) }
	reads := t.is("Find Has Text Children ChildrenFiltered ContentsFiltered HasSelection FindSelection") && t.startsFrom(holds(isTemplate))
	readsAll := (t.is("Add IndexSelector") || t.argument == ":contains(tea)") && holds(isTemplate)(t.root)
	climbs := t.startsFrom(inside) && (strings.HasPrefix(t.name, "Parent") || t.is("Closest ClosestSelection Unwrap") || strings.Contains(t.argument, " "))
	wraps := t.is("WrapSelection") && slices.ContainsFunc(t.other, holds(isTemplate))
	return wraps || reads || readsAll || climbs && !t.inserts()
}

func withoutEmptyClass(tree string) string { return strings.ReplaceAll(tree, "{ class }", "") }

var (
	attributeList = regexp.MustCompile(`\[.*?\]`)
	attribute     = regexp.MustCompile(`\{.*?\}`)
)

func withAttributesSorted(tree string) string {
	return attributeList.ReplaceAllStringFunc(tree, func(list string) string {
		return strings.Join(slices.Sorted(slices.Values(attribute.FindAllString(list, -1))), "")
	})
}

var differences = []difference{
	{"`box.Find(\"div p\")`, `Has`", func(t trial) bool { return t.is("Find Has") && (t.argument == "div p" || t.argument == "body *") }},
	{"`Find(\"> li\")`", func(t trial) bool { return t.argument == "> *" }},
	{"`:contains(tea)`", func(t trial) bool { return t.argument == ":contains(tea)" }},
	{"`Add`, `AddSelection`, `AddBack`, `Union`", func(t trial) bool { return t.is("Add AddSelection Union") && t.differsOnlyInOrder() }},
	{"`Find`, `Parents`, `Siblings` and other walks from several nodes", func(t trial) bool {
		return len(t.start) > 1 && !t.is("Filter Not FilterSelection NotSelection") && t.differsOnlyInOrder()
	}},
	{"`Next`, `Prev` from an element and the text beside it", func(t trial) bool {
		once := func(nodes []int) []int { return slices.Compact(slices.Sorted(slices.Values(nodes))) }
		return t.is("Next Prev NextFiltered PrevFiltered") && t.startsFrom(isNoElement) && slices.Equal(once(t.theirs.nodes), once(t.ours.nodes))
	}},
	{"`Siblings` of the document; `WrapAllHtml`, `WrapInnerHtml` of text", func(t trial) bool {
		return t.is("Siblings SiblingsFiltered WrapAllHtml WrapInnerHtml") && t.startsFrom(isNoElement) && t.theirs.value == "panic"
	}},
	{"`HasClass(\"\")`", func(t trial) bool { return t.is("HasClass") && t.argument == "" }},
	{"`WrapInnerHtml` of an empty element", func(t trial) bool {
		return t.is("WrapInnerHtml") && t.startsFrom(func(n *html.Node) bool { return n.FirstChild == nil })
	}},
	{"A wrapper that starts with text", func(t trial) bool { return t.is("WrapSelection") && len(t.other) > 0 && isNoElement(t.other[0]) }},
	{"Inserting an element and its descendant at several targets", func(t trial) bool {
		inOther := func(n *html.Node) bool { return slices.Contains(t.other, n) }
		nested := slices.ContainsFunc(t.other, func(n *html.Node) bool { return n.Parent != nil && within(n.Parent, inOther) })
		return t.takes == aSelection && t.inserts() && len(t.start) > 1 && nested
	}},
	{"Moving nodes beside one that has no parent", func(t trial) bool {
		return t.is("BeforeSelection AfterSelection ReplaceWithSelection") && slices.Contains(t.start, t.root)
	}},
	{"`Contents().Not(\"i\")`", func(t trial) bool { return t.is("Not") && t.onlyTheyHave(isNoElement) }},
	{"`Filter(\":contains(a)\")`, `Is`, `Closest` and the like on text and comments", func(t trial) bool {
		return t.is("Filter Is Closest ContentsFiltered RemoveFiltered") && (t.startsFrom(isNoElement) || t.onlyTheyHave(isNoElement))
	}},
	{"`Parent` of `html`", func(t trial) bool {
		return t.is("Parent") && t.startsFrom(func(n *html.Node) bool { return n.Parent == t.root })
	}},
	{"Searches, walks, wrappers and `Text` at a `template`", trial.meetsTemplate},
	{"`Index` of a node without a parent", func(t trial) bool { return t.is("Index") && t.start[0].Parent == nil }},
	{"`Slice` out of range", func(t trial) bool { return t.is("Slice") && (t.theirs.value == "panic" || len(t.start) < 2) }},
	{"`Html`, `OuterHtml`", func(t trial) bool {
		browserLike := strings.NewReplacer("/>", ">", "&#39;", "'").Replace(t.theirs.value)
		return t.is("Html OuterHtml") && browserLike == t.ours.value
	}},
	{"`Html` of a `script` or `style`", func(t trial) bool { return t.is("Html") && named("script")(t.start[0]) }},
	{"`Attr(\"checked\")`, `SetAttr(\"checked\", v)`", func(t trial) bool { return t.is("Attr SetAttr") && t.argument == "checked" }},
	{"`Attr(\"ID\")`, `SetAttr`, `RemoveAttr`", func(t trial) bool { return t.takes == anAttribute && t.argument == "ID" }},
	{"`RemoveAttr(\"a b\")`, `SetAttr(\"a b\", v)`", func(t trial) bool { return t.is("RemoveAttr SetAttr") && t.argument == "class id" }},
	{"`RemoveClass(\"\")`", func(t trial) bool { return t.is("RemoveClass") && t.argument == "" }},
	{"`RemoveClass` or `ToggleClass` of the last class", func(t trial) bool {
		return t.is("RemoveClass ToggleClass") && withoutEmptyClass(t.ours.tree) == t.theirs.tree
	}},
	{"`RemoveAttr`, or removing the last class", func(t trial) bool {
		return t.is("RemoveAttr RemoveClass ToggleClass") && withAttributesSorted(withoutEmptyClass(t.ours.tree)) == withAttributesSorted(t.theirs.tree)
	}},
	{"The class methods on `class=\"a  b\"`", func(t trial) bool {
		return t.takes == aClass && t.startsFrom(func(n *html.Node) bool { return slices.Contains(n.Attr, html.Attribute{Key: "class", Val: "a  b"}) })
	}},
	{"What `Empty` and `RemoveFiltered` return", func(t trial) bool { return t.is("Empty RemoveFiltered") && t.sameTree() }},
	{"`SetText`, `SetHtml`, `Empty` on the document", func(t trial) bool { return t.is("SetText SetHtml Empty") && slices.Contains(t.start, t.root) }},
	{"`SetText` of a `script`, `head`, `table` or the like", func(t trial) bool { return t.is("SetText") && t.startsFrom(hasOwnRules) }},
	{"An edit that a browser refuses, such as a second root, a cycle or a wrapper without an element", func(t trial) bool {
		return t.ours.value == "error" && (t.inserts() || t.is("Unwrap"))
	}},
	{"Inserting `<tr><td>a</td></tr>` outside a table, or replacing a table with it", func(t trial) bool { return strings.HasPrefix(t.argument, "<tr>") }},
	{"Inserting other markup into a `table`, `html`, `script` or the like", func(t trial) bool {
		return t.takes == someMarkup && t.startsFrom(func(n *html.Node) bool {
			return hasOwnRules(n) || hasOwnRules(n.Parent) || n == t.root || n.Parent == t.root
		})
	}},
}
