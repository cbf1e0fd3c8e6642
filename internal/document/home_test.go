package document

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
)

// load returns a document at https://host/, and its elements by name.
func load(t *testing.T, host, markup string) (*Handle, map[string]*html.Node) {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	byName := map[string]*html.Node{}
	for n := range dom.Elements(root) {
		byName[n.Data] = n
	}
	return new(Document).Init(root, Settings{URL: &url.URL{Scheme: "https", Host: host, Path: "/"}}), byName
}

func restructure(t *testing.T, h *Handle, change func(*edit.Edit), givers ...*Handle) {
	var e edit.Edit
	change(&e)
	require.NoError(t, e.Finish())
	h.Restructured(&e, givers)
}

func appendTo(t *testing.T, h *Handle, target *html.Node, giver *Handle, n *html.Node) {
	content, targets := []*html.Node{n}, []*html.Node{target}
	restructure(t, h, func(e *edit.Edit) {
		h.Expect(e, giver, content, edit.AtEnd, targets)
		e.Insert(edit.AtEnd, targets, []edit.Content{{Nodes: content}})
	}, giver)
}

func TestADocumentThatSharesNothingNeedsNoLabel(t *testing.T) {
	h, nodes := load(t, "a", "<p><b></b></p><i></i>")
	appendTo(t, h, nodes["p"], h.Branch(), dom.Clone(nodes["i"]))
	restructure(t, h, func(e *edit.Edit) { e.Remove(nodes["b"]) })

	assert.Same(t, h.Root, h.HomeOf(nodes["b"]).Root)
	assert.Zero(t, labels.Get(nodes["b"]))
	assert.Zero(t, labels.Get(h.Root))
}

func TestEveryHandleFindsTheSameHome(t *testing.T) {
	a, inA := load(t, "a", "<u></u>")
	b, inB := load(t, "b", "<base href=/b/><p></p>")
	moved := inA["u"]
	appendTo(t, b, inB["p"], a, moved)
	assert.Same(t, b.Root, a.HomeOf(moved).Root)

	restructure(t, b, func(e *edit.Edit) { e.Remove(inB["p"]) })
	for _, h := range []*Handle{a, b, a.Mix(b, nil)} {
		assert.Equal(t, "https://b/b/x", h.BaseOf(moved).Resolve("x"))
	}
	assert.Nil(t, a.HomeOf(moved).Root, "a does not keep b alive")
	assert.Same(t, b.Root, a.Mix(b, nil).HomeOf(moved).Root)
}

func TestADetachedTreeTakesOverWhatIsPutIntoIt(t *testing.T) {
	a, inA := load(t, "a", "<u></u>")
	b, inB := load(t, "b", "<p></p>")
	detached := dom.Clone(inB["p"])
	appendTo(t, b.Branch(), detached, a, inA["u"])
	assert.Equal(t, "b", a.HomeOf(inA["u"]).URL.Host)
	assert.Equal(t, "b", a.HomeOf(detached).URL.Host)
}

func TestAClimberRemembersLongClimbs(t *testing.T) {
	chain := []*html.Node{{}}
	for i := range 10 * longClimb {
		chain = append(chain, new(html.Node))
		chain[i].AppendChild(chain[i+1])
	}
	var c climber
	for i := range chain {
		assert.Same(t, chain[0], c.top(chain[len(chain)-1-i]))
	}
	assert.Len(t, c.tops, len(chain)-1)

	var e edit.Edit
	e.Remove(chain[5])
	before := climber{undoing: &e}
	assert.Same(t, chain[0], before.top(chain[50]))
}

func TestTheHighestLabelCountsHoweverLongTheClimb(t *testing.T) {
	chain := []*html.Node{{}}
	for i := range 10 * longClimb {
		chain = append(chain, new(html.Node))
		chain[i].AppendChild(chain[i+1])
	}
	const highest = 3 * longClimb
	labels.Set(chain[0], label{owner: nowhere})
	labels.Set(chain[highest], label{owner: newIdentity(Settings{})})
	labels.Set(chain[2*highest], label{owner: newIdentity(Settings{})})
	var c climber
	for i, n := range slices.Backward(chain) {
		if i >= highest {
			assert.Same(t, chain[highest], c.highestLabelled(n))
		} else {
			assert.Nil(t, c.highestLabelled(n))
		}
	}
}
