package xmlns_test

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/xmlns"
)

// leave detaches n in an edit of its own.
func leave(n *html.Node) *html.Node {
	new(xmlns.Reader).Remember(n, n)
	dom.Detach(n)
	return n
}

// arrive returns the declarations that n needs in a document without any.
func arrive(t *testing.T, n *html.Node) (added string) {
	rootOf(t, "<f/>").AppendChild(n)
	new(xmlns.Reader).Declare(n, func(_ *html.Node, a html.Attribute) { added += a.Key + "=" + a.Val })
	return added
}

func TestScopeIsThatOfTheMomentOfLeaving(t *testing.T) {
	root := rootOf(t, `<r xmlns:a="A" xmlns:late="L"><p xmlns:b="B"><a:i/><a:i/><i/></p></r>`)
	first := leave(root.FirstChild.FirstChild)
	dom.SetAttr(root, "xmlns:a", "changed")
	second, third := leave(root.FirstChild.FirstChild), leave(root.FirstChild.FirstChild)
	dom.SetAttr(third, "late:k", "only used after leaving")

	assert.Equal(t, "xmlns:a=A", arrive(t, first))
	assert.Equal(t, "xmlns:a=changed", arrive(t, second))
	assert.Equal(t, "xmlns:late=L", arrive(t, third))
}

func TestChildrenShareTheirScope(t *testing.T) {
	const count = 1000
	var flat, nested strings.Builder
	for i := range count {
		fmt.Fprintf(&flat, ` xmlns:a%d="u"`, i)
		fmt.Fprintf(&nested, `<p xmlns:a%d="u">`, i)
	}
	children := strings.Repeat("<i/>", count)
	for _, source := range []string{"<p" + flat.String() + ">" + children + "</p>", nested.String() + children + strings.Repeat("</p>", count)} {
		parent := rootOf(t, source)
		for parent.FirstChild.Data == "p" {
			parent = parent.FirstChild
		}
		var before, after runtime.MemStats
		var r xmlns.Reader
		runtime.ReadMemStats(&before)
		for n := range parent.ChildNodes() {
			r.Remember(n, n)
		}
		runtime.ReadMemStats(&after)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(200*len(source)))
	}
}

func TestManyGoroutinesMayCopyOneElement(t *testing.T) {
	original := rootOf(t, `<r xmlns:a="A"><a:i/></r>`).FirstChild
	var copiers sync.WaitGroup
	for range 8 {
		copiers.Go(func() {
			clone := dom.Clone(original)
			new(xmlns.Reader).Remember(clone, original)
			assert.Equal(t, "xmlns:a=A", arrive(t, clone))
		})
	}
	copiers.Wait()
}
