package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

const prefixedFeed = `<rss xmlns:dc="D" xmlns:m="M" xmlns:unused="U"><channel><item m:id="1"><dc:creator/></item></channel></rss>`

func TestElementsTakeTheirNamespacesAlong(t *testing.T) {
	const want = `<item m:id="1" xmlns="" xmlns:dc="D" xmlns:m="M"><dc:creator/></item>`
	type sel = *domq.Selection
	for name, insert := range map[string]func(item, targets sel){
		"moved":              func(item, targets sel) { targets.Append(item) },
		"AppendTo":           func(item, targets sel) { item.AppendTo(targets) },
		"cloned":             func(item, targets sel) { targets.Prepend(item.Clone().Clone()) },
		"removed first":      func(item, targets sel) { targets.Append(item.Remove()) },
		"out of a clone":     func(item, targets sel) { targets.Append(item.Parent().Clone().Children()) },
		"its parent emptied": func(item, targets sel) { item.Parent().Empty(); targets.Append(item) },
		"by way of HTML":     func(item, targets sel) { targets.Append(parse(t, "").Find("body").Append(item).Children()) },
	} {
		target := parseXML(t, `<feed xmlns="A" xmlns:dc="other"><to/><to/></feed>`)
		insert(parseXML(t, prefixedFeed).Find("item"), target.Find("to"))
		require.NoError(t, target.Err(), name)
		assert.Equal(t, "<to>"+want+"</to><to>"+want+"</to>", target.Find("feed").HTML(), name)
	}
}

func TestMovesWithinAScopeDeclareNothing(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	channel := doc.Find("channel")
	channel.ReplaceWith(channel.Clone().Empty().Append(doc.Find("item").Wrap(domq.HTML("<w/>"))))
	assert.Equal(t, prefixedFeed, render(t, doc))
}

func TestAWrapperDoesNotChangeWhatANameMeans(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	doc.Find(`dc\:creator`).Wrap(domq.HTML(`<w xmlns:dc="other" xmlns:n="N"><n:x/></w>`)).Parent().Unwrap()
	assert.Equal(t, `<n:x xmlns:n="N"><dc:creator xmlns:dc="D"/></n:x>`, doc.Find("item").HTML())
}

func TestSVGFromHTMLDeclaresItsNamespaces(t *testing.T) {
	doc := parseXML(t, "<r/>")
	doc.Find("r").Append(domq.Fragment(`<p><svg><use xlink:href="#a"/></svg></p>`))
	assert.Equal(t, `<p><svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"><use xlink:href="#a"/></svg></p>`, doc.Find("r").HTML())
}

func TestAFailedMoveDeclaresNothing(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	require.Error(t, parseXML(t, "<feed/>").Find("feed").Append(doc.Find("item"), domq.Text("\x01")).Err())
	assert.Equal(t, prefixedFeed, render(t, doc))
}
