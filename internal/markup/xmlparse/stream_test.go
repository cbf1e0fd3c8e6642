package xmlparse

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

func streamed(t testing.TB, source string, s Stream, name string) (found []string, err error) {
	s.Limit = cmp.Or(s.Limit, 1<<20)
	s.Wants = func(n *html.Node) bool { return n.Data == name }
	s.Found = func(n *html.Node) bool {
		found = append(found, ownEvents(n))
		return true
	}
	t.Helper()
	err = s.Read(strings.NewReader(source))
	return found, err
}

func TestChunksMayEndAnywhere(t *testing.T) {
	for _, sources := range []map[string]string{wellFormed, harmless} {
		for source := range sources {
			root, _, err := Document(source, Options{})
			require.NoError(t, err)
			for cut := range len(source) {
				if testing.Short() && cut%5 != 0 {
					continue
				}
				padding := strings.Repeat(" ", chunkSize-cut)
				if strings.Contains(source, "Warning") {
					padding = "" // junk is only looked for at the start
				}
				found, err := streamed(t, padding+source, Stream{}, dom.FirstElement(root).Data)
				require.NoError(t, err, "%s|%s", source[:cut], source[cut:])
				require.Equal(t, []string{ownEvents(root)}, found, "%s|%s", source[:cut], source[cut:])
			}
		}
	}
}

func TestInputMayComeByteByByte(t *testing.T) {
	for _, sources := range []map[string]string{wellFormed, harmless} {
		for source := range sources {
			root, _, err := Document(source, Options{})
			require.NoError(t, err)
			var found []string
			s := Stream{Limit: 1 << 20, Wants: func(*html.Node) bool { return found == nil }}
			s.Found = func(n *html.Node) bool {
				found = append(found, ownEvents(n))
				return true
			}
			require.NoError(t, s.Read(iotest.OneByteReader(strings.NewReader(source))), source)
			require.Equal(t, []string{ownEvents(root)}, found, source)
		}
	}
}

func TestStreamRepairsAsDocumentDoes(t *testing.T) {
	for source := range broken {
		root, _, err := Document(source, Options{Repair: true})
		require.NoError(t, err)
		var want []string
		for n := range dom.Children(root.FirstChild) {
			want = append(want, ownEvents(n))
		}
		found, err := streamed(t, source, Stream{Options: Options{Repair: true}}, "i")
		require.NoError(t, err, source)
		assert.Equal(t, want, found, source)
	}
}

func TestStreamWarnsAsDocumentDoes(t *testing.T) {
	for _, sources := range []map[string]string{harmless, broken} {
		for source := range sources {
			_, want, err := Document(source, Options{Repair: true})
			require.NoError(t, err)
			s := Stream{Options: Options{Repair: true}, Limit: 1 << 20, Wants: func(*html.Node) bool { return false }}
			require.NoError(t, s.Read(iotest.OneByteReader(strings.NewReader(source))), source)
			assert.Equal(t, want, s.TakeWarnings(), source)
			assert.Empty(t, s.TakeWarnings(), source)
		}
	}
}

func TestAStreamDropsNoMatchInAppendedHTML(t *testing.T) {
	const source = "<r><i>1</i></r><div><p>2</p></div>"
	found, err := streamed(t, source, Stream{}, "i")
	require.NoError(t, err)
	assert.Equal(t, []string{"<i>1</>"}, found)

	_, err = streamed(t, source, Stream{}, "p")
	require.ErrorIs(t, err, ErrRepairable)
	found, err = streamed(t, source, Stream{Options: Options{Repair: true}}, "p")
	require.NoError(t, err)
	assert.Equal(t, []string{"<p>2</>"}, found)
}

func TestStreamLimits(t *testing.T) {
	items := strings.Repeat("<i>12345</i>\n", chunkSize/4)
	found, err := streamed(t, "<r>"+items+"<i>123456</i></r>", Stream{Limit: 12}, "i")
	require.ErrorIs(t, err, ErrTooLarge)
	assert.Len(t, found, chunkSize/4)

	_, err = streamed(t, "<r>"+items+"</x>", Stream{}, "i")
	require.ErrorContains(t, err, fmt.Sprint("line ", chunkSize/4+1))
	_, err = streamed(t, "<r><!--"+items+items, Stream{Limit: 12}, "i")
	require.ErrorIs(t, err, ErrTooLarge)
	_, err = streamed(t, strings.Repeat("<r>", 2*maxStreamDepth), Stream{}, "i")
	require.ErrorContains(t, err, "limit of 1024")
}

func FuzzStream(f *testing.F) {
	for source := range broken {
		f.Add(source, uint8(9), true)
	}
	f.Fuzz(func(t *testing.T, source string, cut uint8, repair bool) {
		source = strings.Repeat(" ", chunkSize-int(cut)) + strings.ToValidUTF8(source, "?")
		found, err := streamed(t, source, Stream{Options: Options{Repair: repair}}, "r")
		root, _, wholeErr := Document(source, Options{})
		if top := dom.FirstElement(cmp.Or(root, newDocument())); wholeErr == nil && !repair && top != nil && top.Data == "r" {
			require.NoError(t, err)
			require.Equal(t, []string{ownEvents(root)}, found)
		}
	})
}

func TestAKeptMatchKeepsNoOtherAlive(t *testing.T) {
	var kept []*html.Node
	var dropped []weak.Pointer[html.Node]
	s := Stream{Limit: 1 << 20, Wants: func(n *html.Node) bool { return n.Data == "i" }}
	s.Found = func(n *html.Node) bool {
		if len(kept) == len(dropped) {
			kept = append(kept, n)
		} else {
			dropped = append(dropped, weak.Make(n.FirstChild))
		}
		return true
	}
	small, large := "<i><a/></i>", "<i>"+strings.Repeat("<a/>", nodesAtOnce+9)+"</i>"
	require.NoError(t, s.Read(strings.NewReader("<r>"+large+small+small+large+small+small+large+"</r>")))
	runtime.GC()
	require.Len(t, dropped, 3)
	for _, n := range dropped {
		assert.Nil(t, n.Value())
	}
	runtime.KeepAlive(kept)
}
