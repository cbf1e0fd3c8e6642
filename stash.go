package domq

import (
	"sync"

	"golang.org/x/net/html"
)

// A stash holds what one method takes away for another to put back, as jQuery's
// private data does. It is locked because a document's readers may each edit
// their own clones.
type stash struct {
	mu     sync.Mutex
	values map[*html.Node]string
}

func (s *stash) get(n *html.Node) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.values[n]
}

func (s *stash) put(n *html.Node, value string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if value == "" {
		delete(s.values, n)
		return
	}
	if s.values == nil {
		s.values = map[*html.Node]string{}
	}
	s.values[n] = value
}
