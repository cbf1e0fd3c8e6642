package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOneIDIsOneThing(t *testing.T) {
	for _, json := range []string{
		`{"publisher": {"@type": "Organization", "@id": "#o"}}, {"@type": "NewsMediaOrganization", "@id": "#o", "name": "Post"}`,
		`{"publisher": {"@type": "Organization", "@id": "#o", "url": "/"}}, {"@type": "NewsMediaOrganization", "@id": "#o", "name": "Post"}`,
		`{"publisher": {"type": "Organization", "id": "o"}}, {"type": "Organization", "id": "o", "name": "Post"}`,
		`{"publisher": {"@type": "Organization", "@id": "#o"}}, {"@type": "WebSite", "@id": "#o", "name": "Home"},
			{"@type": "Organization", "@id": "#o", "name": "Post"}`,
	} {
		assert.Equal(t, []string{"Post"}, answers(read(t, block(json)), AsText, true, "publisher", "name"), json)
	}
	g := read(t, block(`{"offers": {"@type": "Offer", "id": "1"}, "review": {"@type": "Review", "id": "1", "name": "Good"}}`))
	assert.Nil(t, answers(g, AsText, false, "offers", "name"))
	assert.Equal(t, []string{"1"}, answers(g, AsText, false, "offers", "id"))
}

func TestASliceGetsEachValueOfEveryDescriptionOnce(t *testing.T) {
	g := read(t, block(`{"@id": "#p", "review": [{"name": "A"}, {"@id": "#b", "name": "B"}], "author": "Ann", "part": ["x", "x"]}`)+
		block(`{"@id": "#p", "review": [{"@id": "#b"}, {"name": "C"}, {"name": "A"}], "author": {"name": "Ann"}, "part": ["x", "x", "y"]}`))
	assert.Len(t, answers(g, AsItem, true, "review"), 3)
	assert.Equal(t, []string{"A", "B", "C"}, answers(g, AsText, true, "review"))
	assert.Equal(t, []string{"Ann"}, answers(g, AsText, true, "author"))
	assert.Equal(t, []string{"x", "x", "y"}, answers(g, AsText, true, "part"))
	assert.Len(t, g.Find(nil), 1)
}
