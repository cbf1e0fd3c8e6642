package document

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func newWatch(isOfDocument bool) *watch { return &watch{rank: newRank(isOfDocument)} }

func TestAnEditInvalidatesOnlyItsOwnKindOfStamp(t *testing.T) {
	w := newWatch(true)
	edits, moves := w.stamp(anyEdit), w.stamp(move)

	w.saw(anyEdit)
	assert.True(t, edits != w.stamp(anyEdit))
	assert.True(t, moves == w.stamp(move))
}

func TestJoinedWatchesSeeEachOthersEdits(t *testing.T) {
	a, b, apart := newWatch(true), newWatch(true), newWatch(true)
	a.join(b)
	joined, alone := a.stamp(anyEdit), apart.stamp(anyEdit)

	b.saw(anyEdit)
	assert.True(t, joined != a.stamp(anyEdit))
	assert.True(t, alone == apart.stamp(anyEdit))
}

func TestNoJoinOrExposureIsLost(t *testing.T) {
	watches := make([]*watch, 1000)
	for i := range watches {
		watches[i] = newWatch(true)
	}
	var wg sync.WaitGroup
	for i := range watches[1:] {
		wg.Go(func() { watches[i].join(watches[i+1]) })
		wg.Go(func() { watches[i+1].join(watches[i]) })
	}
	wg.Go(func() { watches[0].mark(exposed) })
	wg.Wait()

	for _, w := range watches {
		assert.True(t, w.is(exposed))
	}
	assert.False(t, newWatch(true).is(exposed))
}

func TestADocumentKeepsItsStampsWhenItTakesInFragments(t *testing.T) {
	w := newWatch(true)
	before := w.stamp(formEdit)
	for range 1000 {
		w.join(newWatch(false))
	}
	assert.True(t, before == w.stamp(formEdit))
}
