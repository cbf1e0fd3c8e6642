package document

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnEditInvalidatesOnlyItsOwnKindOfStamp(t *testing.T) {
	w := NewWatch()
	assert.False(t, w.IsStamped(Move))
	edits, moves := w.Stamp(AnyEdit), w.Stamp(Move)
	assert.True(t, w.IsStamped(Move))

	w.Saw(AnyEdit)
	assert.True(t, edits != w.Stamp(AnyEdit))
	assert.True(t, moves == w.Stamp(Move))
}

func TestJoinedWatchesSeeEachOthersEdits(t *testing.T) {
	a, b, apart := NewWatch(), NewWatch(), NewWatch()
	a.Join(b)
	joined, alone := a.Stamp(AnyEdit), apart.Stamp(AnyEdit)

	b.Saw(AnyEdit)
	assert.True(t, joined != a.Stamp(AnyEdit))
	assert.True(t, alone == apart.Stamp(AnyEdit))
}

func TestNoJoinOrExposureIsLost(t *testing.T) {
	watches := make([]*Watch, 1000)
	for i := range watches {
		watches[i] = NewWatch()
	}
	var wg sync.WaitGroup
	for i := range watches[1:] {
		wg.Go(func() { watches[i].Join(watches[i+1]) })
		wg.Go(func() { watches[i+1].Join(watches[i]) })
	}
	wg.Go(watches[0].Expose)
	wg.Wait()

	for _, w := range watches {
		assert.True(t, w.IsExposed())
	}
	assert.False(t, NewWatch().IsExposed())
}
