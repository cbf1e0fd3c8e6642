package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestHideAndShow(t *testing.T) {
	doc := parse(t, `<p style="display:flex;top:0"></p><li hidden></li><b></b>`)
	all := doc.Find("body *")

	assert.Equal(t, 3, all.Hide().Hide().Filter(":hidden").Length())
	assert.Equal(t, 3, all.Show().Filter(":visible").Length())
	assert.Equal(t, `<p style="display: flex; top: 0;"></p><li hidden="" style="display: list-item;"></li><b style=""></b>`, body(doc))
}
