package htmlparse

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// The oracle is x/net/html without our marks and without our scanner. Where that parser departs
// from browsers, it is asked a second question, whose answer corrects its tree.

// outline writes all of a tree, and text that is in several nodes as one.
func outline(root *html.Node) string {
	var b strings.Builder
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case n.Type == html.ElementNode && w.Leaving:
			b.WriteString("</>")
		case n.Type == html.ElementNode:
			fmt.Fprintf(&b, "<%s%s%q>", n.Namespace, n.Data, n.Attr)
		case w.Leaving:
		case n.Type == html.CommentNode:
			fmt.Fprintf(&b, "<!%q>", n.Data)
		default:
			b.WriteString(n.Data)
		}
	}
	return b.String()
}

var (
	doctypeName   = regexp.MustCompile(`(?i)<!doctype\s*(html)`)
	templateStart = regexp.MustCompile(`(?i)<template[\s/>]`)
	foreignStart  = regexp.MustCompile(`(?i)<(svg|math)`)
	tagStart      = regexp.MustCompile(`<[a-zA-Z]+[\s/]`)
)

func requireSameAsPlainParse(t *testing.T, source string) {
	if _, err := html.Parse(strings.NewReader(source)); err != nil {
		return // it is too deep: htmldeep has its own tests
	}
	if name := doctypeName.FindStringSubmatch(source); name != nil && name[1] != "html" {
		return // see TestDoctypeInAnyCaseMeansStandardsMode
	}
	got, _ := parse(t, source)
	if stop := whereParserStops(t, source); stop < len(source) { // it can only judge what comes before
		source = source[:stop]
		got, _ = parse(t, source)
	}
	want := plainParse(t, source)
	if count(want, "frameset") > 0 && foreignStart.MatchString(source) {
		return // the frameset keeps the space before a mark that the scanner has put into text
	}
	undecodeComments(t, want, source)
	unsortAttrs(want, got, source)
	mayMisreadCDATA := foreignStart.MatchString(source) && strings.Contains(source, htmlscan.CDATAStart)
	hasNoSign := unusedSign(source) == 0
	if hasNoSign || mayMisreadCDATA || slices.ContainsFunc(nodesOf(want, html.ElementNode), mayHideTokens) {
		allowUnmarked(want, got, plainParse(t, source))
	}
	require.Equal(t, outline(want), outline(got), "%q", source)
}

// mayHideTokens reports whether the scanner may have taken all up to the end tag of n for text.
func mayHideTokens(n *html.Node) bool {
	return n.Namespace != "" && htmlscan.KindOf(n.Data).HoldsText()
}

// allowUnmarked lets each node of want be as in the plain tree, if it is so in got.
func allowUnmarked(want, got, plain *html.Node) {
	for _, kind := range []html.NodeType{html.ElementNode, html.CommentNode} {
		wanted, unmarked := nodesOf(want, kind), nodesOf(plain, kind)
		for i, n := range nodesOf(got, kind) {
			if i < len(wanted) && n.Data == unmarked[i].Data && slices.Equal(n.Attr, unmarked[i].Attr) {
				wanted[i].Data, wanted[i].Attr = n.Data, n.Attr
			}
		}
	}
}

// whereParserStops returns the offset of the first template in SVG or MathML, or the end.
func whereParserStops(t *testing.T, source string) int {
	for _, at := range templateStart.FindAllStringIndex(source, -1) {
		before := source[:at[0]]
		const probe = `<template>'">probe` // which also ends a tag that it is a part of
		if foreignStart.MatchString(before) && !strings.Contains(outline(plainParse(t, before+probe)), "probe") {
			return at[0]
		}
	}
	return len(source)
}

func nodesOf(root *html.Node, kind html.NodeType) []*html.Node {
	return slices.DeleteFunc(slices.Collect(root.Descendants()), func(n *html.Node) bool { return n.Type != kind })
}

// undecodeComments takes the text of each comment from a parse in which no "&" starts a reference.
func undecodeComments(t *testing.T, root *html.Node, source string) {
	const inert = "&\U0010FFFD"
	asWritten := nodesOf(plainParse(t, strings.ReplaceAll(source, "&", inert)), html.CommentNode)
	comments := nodesOf(root, html.CommentNode)
	require.Len(t, asWritten, len(comments), "%q", source)
	for i, n := range comments {
		n.Data = strings.ReplaceAll(asWritten[i].Data, inert, "&")
	}
}

// unsortAttrs gives each formatting element of want the order of its tag, which it finds by
// a parse in which each tag holds its offset. That makes equal tags unequal, so of more than
// three the parser may copy others. The order in got is then accepted if any equal tag has it.
func unsortAttrs(want, got *html.Node, source string) {
	const offsetIs = "~offset"
	var withOffsets strings.Builder
	tags := map[int]html.Token{}
	equalTags := map[string]int{}
	copied, isTraced := 0, true
	for _, at := range tagStart.FindAllStringIndex(source, -1) {
		tag := htmlscan.Decode(source[at[0]:])
		tags[at[0]] = tag
		key := fmt.Sprint(tag.Data, sortedAttrs(&html.Node{Attr: tag.Attr}))
		equalTags[key]++
		isTraced = isTraced && equalTags[key] <= htmlscan.MaxIdentical
		nameEnd := at[1] - 1
		fmt.Fprintf(&withOffsets, "%s %s%d", source[copied:nameEnd], offsetIs, at[0])
		copied = nameEnd
	}
	elements, ours := nodesOf(want, html.ElementNode), nodesOf(got, html.ElementNode)
	var traced []*html.Node
	if root, err := html.Parse(strings.NewReader(withOffsets.String() + source[copied:])); err == nil {
		traced = nodesOf(root, html.ElementNode)
	}
	isTraced = isTraced && slices.EqualFunc(elements, traced, func(a, b *html.Node) bool { return a.Data == b.Data })
	for i, n := range elements {
		if !htmlscan.IsFormatting(n.Data) || n.Namespace != "" || i >= len(ours) {
			continue
		}
		for offset, tag := range tags {
			isItsTag := slices.Equal(tag.Attr, ours[i].Attr)
			if isTraced {
				isItsTag = slices.ContainsFunc(traced[i].Attr, func(a html.Attribute) bool { return a.Key == offsetIs+strconv.Itoa(offset) })
			}
			if isItsTag && isEqualButForOrder(n, &html.Node{Data: tag.Data, Attr: tag.Attr}) {
				n.Attr = tag.Attr
				break
			}
		}
	}
}

func TestTheOracleKnowsWhatThePlainParserLoses(t *testing.T) {
	const source = "<template><b y x><b x y><!--&lt;-->"
	root := plainParse(t, source)
	undecodeComments(t, root, source)
	unsortAttrs(root, plainParse(t, source), source)
	assert.Contains(t, outline(root), `<template[]><b[{"" "y" ""} {"" "x" ""}]><b[{"" "x" ""} {"" "y" ""}]><!"&lt;">`)

	assert.Equal(t, len(source), whereParserStops(t, source))
	assert.Equal(t, len("<svg></svg>"+source), whereParserStops(t, "<svg></svg>"+source))
	assert.Equal(t, len("<svg><desc>"), whereParserStops(t, "<svg><desc>"+source))
}
