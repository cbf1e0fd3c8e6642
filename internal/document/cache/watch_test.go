package cache

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnEditInvalidatesOnlyItsOwnKindOfStamp(t *testing.T) {
	w := NewWatch(true)
	edits, moves := w.stamp(anyEdit), w.stamp(move)

	w.saw(anyEdit)
	assert.True(t, edits != w.stamp(anyEdit))
	assert.True(t, moves == w.stamp(move))
}

func TestJoinedWatchesSeeEachOthersEdits(t *testing.T) {
	a, b, apart := NewWatch(true), NewWatch(true), NewWatch(true)
	a.Join(b)
	joined, alone := a.stamp(anyEdit), apart.stamp(anyEdit)

	b.saw(anyEdit)
	assert.True(t, joined != a.stamp(anyEdit))
	assert.True(t, alone == apart.stamp(anyEdit))
}

func TestNoJoinOrExposureIsLost(t *testing.T) {
	watches := make([]*Watch, 1000)
	for i := range watches {
		watches[i] = NewWatch(true)
	}
	var wg sync.WaitGroup
	for i := range watches[1:] {
		wg.Go(func() { watches[i].Join(watches[i+1]) })
		wg.Go(func() { watches[i+1].Join(watches[i]) })
	}
	wg.Go(func() { watches[0].Mark(Exposed) })
	wg.Wait()

	for _, w := range watches {
		assert.True(t, w.Is(Exposed))
	}
	assert.False(t, NewWatch(true).Is(Exposed))
}

func TestAFlagHoldsInTheMiddleOfAJoin(t *testing.T) {
	follower, leader := NewWatch(false), NewWatch(true)
	follower.Mark(Shared)
	follower.joined.Store(leader) // as Join does, before it passes the flags on
	assert.True(t, follower.Is(Shared))
}

func TestADocumentKeepsItsStampsWhenItTakesInFragments(t *testing.T) {
	w := NewWatch(true)
	before := w.stamp(formEdit)
	for range 1000 {
		w.Join(NewWatch(false))
	}
	assert.True(t, before == w.stamp(formEdit))
}
