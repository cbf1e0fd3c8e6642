package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestOrder(t *testing.T) {
	doc := fragment(t, "<p>bb</p><p>c</p><p>aa</p>")
	sorted := doc.Find("p").SortFunc(func(a, b *domq.Selection) int { return len(a.Text()) - len(b.Text()) })
	assert.Equal(t, "cbbaa", sorted.Text())
	assert.Equal(t, "bbcaa", doc.Text())
	sorted.Reverse().AppendTo(doc.Selection)
	assert.Equal(t, "aabbc", doc.Text())
	require.Error(t, sorted.SortFunc(nil).Err())
}
