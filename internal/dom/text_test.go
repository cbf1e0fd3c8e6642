package dom

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWords(t *testing.T) {
	const list = " a\tbc\fd\u00a0e "
	assert.Equal(t, []string{"a", "bc", "d\u00a0e"}, slices.Collect(Words(list)))
	assert.Equal(t, "a bc d\u00a0e", Collapse(list))
	for word, want := range map[string]bool{"a": true, "bc": true, "b": false, "c": false, "d": false, "": false} {
		assert.Equal(t, want, HasWord(list, word), word)
	}
	assert.True(t, IsBlank(Space))
	assert.False(t, IsBlank("\u00a0"))
	assert.Equal(t, "a\nb\n\nc", WithNewlines("a\r\nb\r\rc"))
}

func TestOnlyASCIIHasACase(t *testing.T) {
	assert.Equal(t, "aÉz", Lower("AÉZ"))
	assert.True(t, EqualFold("DiV", "dIv"))
	assert.False(t, EqualFold("É", "é"))
	assert.True(t, HasPrefixFold("<META x>", "<meta"))
	assert.False(t, HasPrefixFold("<m", "<meta"))
}

func TestText(t *testing.T) {
	ids := parseIDs(t, `<p id=p>a<!--b--><i id=i>c</i><template>d</template> e`)
	assert.Equal(t, "ac e", Text(ids["p"]))
	assert.Equal(t, "c", Text(ids["i"]))
	assert.Equal(t, "cac e", Text(ids["i"], ids["p"]))
	assert.Equal(t, "a e", OwnText(ids["p"]))
}

func TestLeadingInt(t *testing.T) {
	for text, want := range map[string]int{"\t\n12px": 12, "+3": 3, "-4.9": -4, "99999999999999999999": 1 << 27} {
		value, ok := LeadingInt(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, value, text)
	}
	for _, text := range []string{"", "px", "-+1", "- 1"} {
		_, ok := LeadingInt(text)
		assert.False(t, ok, text)
	}
}
