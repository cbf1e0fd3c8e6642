package domq_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

var modelSeeds = flag.Uint64("model-seeds", 3000, "how many seeds TestEveryNodeBelongsWhereTheModelSays tries")

// In the model each element names its document in its first attribute, so a copy has its original's.
const noDocument = "none"

func documentOf(n *html.Node) string {
	if n.Type != html.ElementNode {
		return noDocument
	}
	return n.Attr[0].Val
}

// applyRule is the rule: a node belongs to its parent's document, or keeps its own if the parent has none.
func applyRule(top *html.Node) {
	for n := range top.Descendants() {
		if doc := documentOf(n.Parent); doc != noDocument {
			n.Attr[0].Val = doc
		}
	}
}

// markupFor returns new markup for target, whose document it will have.
func markupFor(target *html.Node) domq.HTML {
	return domq.HTML("<b of=" + documentOf(target) + "></b>")
}

// A world is some documents, and selections of their nodes of every age.
type world struct {
	*rand.Rand
	held  []*domq.Selection
	pages []*domq.Selection // the roots, until they are let go
	links map[string]string // what "x" resolves to in each document
}

func (w *world) addPage(page *domq.Selection, link string) {
	doc := strconv.Itoa(len(w.links))
	page.Find("html").SetAttr("of", doc)
	w.pages, w.links[doc] = append(w.pages, page), link
	w.held = append(w.held, page.Find("div"), page.Find("a"), page.Find("p").First())
}

func (w *world) some() *domq.Selection {
	s := pick(w.Rand, w.held...)
	return pick(w.Rand, s, s, s.Children(), s.Parent(), s.Last(), s.Reverse(), s.Find("*")).Filter("div, p, a, b").Slice(0, 4)
}

// change does one random thing with s and targets, which are not empty. It returns a selection to keep.
func (w *world) change(s, targets *domq.Selection, isRaw bool) *domq.Selection {
	type sel = *domq.Selection
	nodes := domq.NodesOf(s)
	switch op := w.IntN(16); {
	case op < 3:
		return pick(w.Rand, targets.Append, targets.Prepend, targets.After, targets.ReplaceWith)(s)
	case op < 5:
		return pick(w.Rand, s.AppendTo, s.InsertBefore, s.ReplaceAll)(targets)
	case op == 5:
		return s.Clone()
	case op == 6:
		return s.AddSelection(targets)
	case op == 7:
		return pick(w.Rand, s.Empty, s.ReplaceWithContents, func() sel { return s.Remove() }, func() sel { return s.Unwrap() })()
	case op == 8 && len(nodes) > 1 && nodes[0].Parent != nil:
		return s.WrapAll(markupFor(nodes[0].Parent))
	case op == 8:
		return s.WrapAll(markupFor(nodes[0]))
	case op == 9:
		first := s.First()
		return pick(w.Rand, first.Append, first.Before, first.ReplaceWith)(markupFor(nodes[0]))
	case op == 10:
		return pick(w.Rand, s.First().Wrap, s.First().WrapInner)(markupFor(nodes[0]))
	case op == 11:
		return domq.Fragment(strings.Repeat("<p of=none><b of=none></b></p>", 1+w.IntN(2)))
	case op == 12:
		return domq.Fragment(strings.Repeat("<p of=none></p>", 1+w.IntN(2))).Append(s)
	case op == 13 && isRaw:
		return domq.FromNodes(s.Nodes()...)
	case w.pages != nil:
		w.changePage(pick(w.Rand, w.pages...))
	}
	return s
}

func (w *world) changePage(page *domq.Selection) {
	doc := page.Find("html").AttrOr("of", "")
	if w.IntN(4) == 0 {
		w.addPage(page.Clone(), w.links[doc])
		return
	}
	host, _, _ := strings.Cut(w.links[doc], ".example")
	folder := fmt.Sprintf("/%d/", w.Int())
	page.Find("base").SetAttr("href", folder)
	w.links[doc] = host + ".example" + folder + "x"
}

func (w *world) applyRule() {
	var tops []*html.Node
	for _, s := range slices.Concat(w.held, w.pages) {
		for _, top := range domq.NodesOf(s) {
			for top.Parent != nil {
				top = top.Parent
			}
			if !slices.Contains(tops, top) {
				tops = append(tops, top)
				applyRule(top)
			}
		}
	}
}

const modelPage = `<html of><head of><base of href=/f/></head><body of><div of><p of><a of></a><a of></a></p><p of></p></div><div of><a of></a></div>`

// Nodes of several documents and Fragments are moved, copied, wrapped, removed and mixed through
// selections of any age. Halfway, the documents may be let go, and the collector may free them.
func TestEveryNodeBelongsWhereTheModelSays(t *testing.T) {
	seeds := *modelSeeds
	if testing.Short() {
		seeds /= 20
	}
	for seed := range seeds {
		w := world{Rand: rand.New(rand.NewPCG(seed, 2)), links: map[string]string{noDocument: "x"}}
		for _, host := range []string{"https://a.example", "https://b.example", "https://c.example"} {
			w.addPage(parse(t, modelPage, at(t, host)).Selection, host+"/f/x")
		}
		w.applyRule()
		for step := range 30 {
			s, targets := w.some(), w.some().Slice(0, 1+w.IntN(3))
			if s.Exists() && targets.Exists() {
				result := w.change(s, targets, seed%2 == 0)
				w.held = slices.DeleteFunc(append(w.held, s, result), func(s *domq.Selection) bool { return !s.Exists() })
				w.applyRule()
			}
			if step == 15 && seed%8 < 2 {
				w.held, w.pages = slices.Clone(w.held[len(w.held)-8:]), nil
				runtime.GC()
			}
			for _, s := range w.held {
				for _, each := range s.All() {
					if want, got := w.links[documentOf(domq.NodesOf(each)[0])], each.ResolveURL("x"); got != want {
						require.Equal(t, want, got, "seed %d, step %d", seed, step)
					}
				}
			}
		}
	}
}
