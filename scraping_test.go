package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTextsOfSeveralElements(t *testing.T) {
	items := parse(t, "<li title=a> 1 <b>2</b>\n3<br>4<li>5").Find("li")

	assert.Equal(t, []string{"1 2 3\n4", "5"}, items.Texts())
	assert.Equal(t, []string{"1 2 3\n4", "5"}, items.CleanTexts())
	assert.Empty(t, items.Find("none").CleanTexts())
	assert.Equal(t, "1 2 3\n4\n5", items.InnerText())
	assert.Equal(t, "1 3 4\n5", items.OwnText())
	assert.Equal(t, []string{"a"}, items.Attrs("TITLE"))
}
