package form

import (
	"maps"
	"slices"
	"sync"

	"golang.org/x/net/html"
)

// Blanks records the drop-downs in which no option is selected, which markup cannot
// say. As in a browser, that ends when the options change. The zero value is ready,
// and a nil one records nothing.
type Blanks struct {
	mu      sync.Mutex
	options map[*html.Node][]*html.Node // by select
}

func (b *Blanks) set(list *html.Node, blank bool) {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if !blank {
		delete(b.options, list)
		return
	}
	if b.options == nil {
		b.options = map[*html.Node][]*html.Node{}
	}
	b.options[list] = options(list)
}

func (b *Blanks) has(list *html.Node, options []*html.Node) bool {
	if b == nil {
		return false
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Equal(b.options[list], options)
}

// Adopt adds the records of other to b.
func (b *Blanks) Adopt(other *Blanks) {
	other.mu.Lock()
	records := maps.Clone(other.options)
	other.mu.Unlock()

	b.mu.Lock()
	defer b.mu.Unlock()
	if b.options == nil {
		b.options = records
	} else {
		maps.Copy(b.options, records)
	}
}
