package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestRequestRefusesWhatABrowserWouldNotSend(t *testing.T) {
	for page, says := range map[string]string{
		"<p>":                                   "not start with a form",
		"<form action=/a><button>":              "WithURL",
		"<form action=javascript:go()><button>": "not an http",
		"<form action=http://h method=dialog><button>": "sends nothing",
		"<form action=http://h>":                       "not a submit button",
		"<form action=http://h></form><button>":        "not a submit button",
		"<form action=http://h><button type=button>":   "not a submit button",
	} {
		doc := parse(t, page)
		_, err := doc.Find("form, p").Request(t.Context(), doc.Find("button"))
		assert.ErrorContains(t, err, says, page)
	}
}

// This is the HTML standard's rule, and cannot be recorded: Chromium ignores the rel of a
// form that is submitted in its own tab.
func TestRequestHeedsRelNoreferrer(t *testing.T) {
	doc := parse(t, "<meta name=referrer content=unsafe-url><form method=post rel='noopener NoReferrer'>", address)
	r, err := doc.Find("form").Request(t.Context(), nil)
	require.NoError(t, err)
	assert.NotContains(t, r.Header, "Referer")
	assert.Equal(t, "null", r.Header.Get("Origin"))
}

func TestAnEmptySelectStaysSoInAnotherDocument(t *testing.T) {
	doc := parse(t, "<form><input name=q></form>")
	domq.Fragment("<select name=s><option>a").SetVal("b").AppendTo(doc.Find("form"))
	doc.Nodes()
	assert.Equal(t, "q=", doc.Find("form").Serialize())
	assert.False(t, doc.Find(":selected").Exists())
}
