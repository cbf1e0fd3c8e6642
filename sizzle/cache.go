package sizzle

import "sync"

const (
	defaultCacheSize = 1024
	// maxCachedLength keeps a cache of huge selectors from being huge itself.
	maxCachedLength = 2 << 10
)

// A cache holds up to size selectors. When full it drops any one of them:
// tracking which was used last would make every reader take the write lock.
type cache struct {
	mu        sync.RWMutex
	size      int
	selectors map[string]*Selector
}

func (c *cache) get(text string) *Selector {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.selectors[text]
}

func (c *cache) put(text string, s *Selector) {
	if c.size <= 0 || len(text) > maxCachedLength {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.selectors == nil {
		c.selectors = map[string]*Selector{}
	}
	if len(c.selectors) >= c.size {
		for victim := range c.selectors {
			delete(c.selectors, victim)
			break
		}
	}
	c.selectors[text] = s
}
