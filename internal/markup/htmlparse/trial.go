package htmlparse

import (
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/serialize"
)

// A user's build chooses its own x/net/html, and our tests never run there. If that version
// treats a mark in a new way, the checks on each page might not notice. So each process parses one
// tiny page whose tree is known, and does without the marks that make it come out wrong.

// trialPage gets each mark that stands for content. It is written as its tree is written.
const trialPage = `<html><head></head><body><!--&amp;-->` +
	`<form id="f"><input name="n" type="text"></form>` + "\n                    " +
	`<p title="t" id="i">A run of text that is long enough to be lifted out.<b title="t" id="i"></b></p>` +
	`<a title="t" href="h"><img src="s" alt="a"></a>` +
	`<script>a < b // this is long enough to be lifted out too</script></body></html>`

// mostMarks is the first level to try on any page.
var mostMarks = sync.OnceValue(func() level { return firstRightLevel(parseTrialPage) })

func parseTrialPage(l level) (*html.Node, error) {
	m := newMarker(trialPage, l, true)
	defer m.release()
	r, err := new(Parser).parseMarked(m, nil)
	return r.root, err
}

// firstRightLevel returns the level with the most marks at which parse gives the tree of trialPage.
func firstRightLevel(parse func(level) (*html.Node, error)) level {
	for l := allMarks; l < noMarks; l++ {
		root, err := parse(l)
		if err != nil {
			continue
		}
		if page, err := serialize.Inner(root, serialize.Options{}); err == nil && page == trialPage {
			return l
		}
	}
	return noMarks
}
