package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestLocalName(t *testing.T) {
	for _, name := range []string{"Product", " schema:Product", "s:Product", "http://schema.org/Product", "https://www.Schema.org/Product/", "schema.org/Product"} {
		assert.Equal(t, "Product", LocalName(name), name)
	}
	assert.Equal(t, "http://example.com/Product", LocalName("http://example.com/Product"))
}
