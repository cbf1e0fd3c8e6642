package domq_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

const loginTable = `<table><form id=login><tr><td><input name=user></td></tr>` +
	`<tr><td><input type=password name=password><button name=go></button></td></tr></form>` +
	`<tr><td><input name=outside></td></tr></table>` +
	`<form id=search><input name=q><fieldset><select name=in></select></fieldset></form><textarea name=note form=login></textarea>`

func attrOfEach(s *domq.Selection, name string) string {
	return strings.Join(domq.Map(s, func(_ int, each *domq.Selection) string { return each.AttrOr(name, "?") }), " ")
}

func TestControls(t *testing.T) {
	doc := parse(t, loginTable)
	login := doc.Find("#login")
	assert.Equal(t, "user password go note", attrOfEach(login.Controls(), "name"))
	assert.Equal(t, "password", attrOfEach(login.Controls(":password"), "name"))
	assert.Equal(t, "user password go q in note", attrOfEach(doc.Find("*").Controls(), "name"))
	assert.Equal(t, "login", attrOfEach(login.Controls(":submit").End(), "id"))

	login.Controls("[name=user]").SetVal("tester")
	assert.Equal(t, "user=tester&password=&note=", login.Serialize())
	require.Error(t, login.Controls("[").Err())
}

func TestForm(t *testing.T) {
	doc := parse(t, loginTable)
	for selector, want := range map[string]string{
		":password": "login", "select": "search", "textarea": "login", "[name=outside]": "", "td, form": "", ":input": "login search",
	} {
		assert.Equal(t, want, attrOfEach(doc.Find(selector).Form(), "id"), selector)
	}
}

func TestOwnersOfEveryKindOfPage(t *testing.T) {
	const page = "<div><form></div><input name=a><noscript><input name=b></noscript></form><input name=after>"
	standalone, err := domq.ParseFragment(page)
	require.NoError(t, err)
	exposed := parse(t, page)
	exposed.Nodes()
	runtime.GC()
	for why, doc := range map[string]*domq.Document{
		"fragment":      standalone,
		"raw nodes":     exposed,
		"their wrapper": domq.NewDocument(exposed.Node(0)),
		"deep":          parse(t, strings.Repeat("<div>", 600)+page),
		"parsed twice":  parse(t, "<p><b x y><b y x><b x y><b y x>"+page),
	} {
		assert.Equal(t, "a=", doc.Find("form").Serialize(), why)
	}
	assert.Equal(t, "a=&b=", parse(t, page, domq.WithNoscript()).Find("form").Serialize())
}

func TestOwnersInATreeFromAnotherLoaderAreGuessed(t *testing.T) {
	root, err := html.Parse(strings.NewReader(loginTable))
	require.NoError(t, err)
	doc := domq.NewDocument(root)
	assert.Equal(t, "user password go outside note", attrOfEach(doc.Find("#login").Controls(), "name"))
	assert.Equal(t, "user password go outside", attrOfEach(doc.Find("table").Clone().Find("form").Controls(), "name"))
}

func TestOwnersDoNotShowInTheTree(t *testing.T) {
	plain, err := html.Parse(strings.NewReader(loginTable))
	require.NoError(t, err)
	doc := withSource(t, loginTable)
	var want, got strings.Builder
	require.NoError(t, html.Render(&want, plain))
	require.NoError(t, html.Render(&got, doc.Node(0)))
	assert.Equal(t, want.String(), got.String())

	doc.Find(":password").SetVal("x")
	assert.Equal(t, strings.Replace(loginTable, "name=password", `name=password value="x"`, 1), saved(t, doc))
}

func TestAFailedEditKeepsOwners(t *testing.T) {
	doc := parse(t, loginTable)
	require.Error(t, doc.Find(":password").Parent().Append(doc.Find("tr")).Err())
	assert.Equal(t, "login", attrOfEach(doc.Find(":password").Form(), "id"))
}

func TestFormStateIsWrittenToTheMarkup(t *testing.T) {
	doc := parse(t, `<form><input type=radio name=r value=1 checked><input type=radio name=r value=2>`+
		`<select name=s><option selected>a<option>b<option>c</select><textarea name=t></textarea></form>`)
	doc.Find(":radio:last").SetProp("checked", true)
	doc.Find("select").SetVal("c")
	doc.Find("option:lt(2)").SetProp("selected", true)
	doc.Find("textarea").SetVal("\n</textarea>")

	again := parse(t, render(t, doc))
	assert.Equal(t, "r=2&s=b&t=%0D%0A%3C%2Ftextarea%3E", again.Find("form").Serialize())
	assert.Equal(t, 2, again.Find("[checked], [selected]").Length())
}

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

func TestAnEmptyFormInATableOwnsItsRowsOnlyWhileEmpty(t *testing.T) {
	doc := parse(t, "<form></form><table><tr><td><input></table>")
	form, input := doc.Find("form").InsertBefore(doc.Find("tr")), doc.Find("input")
	assert.True(t, input.Form().Exists())
	form.SetText("x")
	assert.False(t, input.Form().Exists())
	form.Empty()
	assert.True(t, input.Form().Exists())
}

func TestAFormKeepsThePolicyOfItsPage(t *testing.T) {
	type sel = *domq.Selection
	const page = "https://a.example/secret?t=1"
	ways := map[string]func(form sel) sel{
		"in a Fragment":       func(form sel) sel { return domq.Fragment("<div>").Append(form).Find("form") },
		"copied into one":     func(form sel) sel { return domq.Fragment("<p></p><p></p>").Append(form).Find("form") },
		"in a clone of one":   func(form sel) sel { return domq.Fragment("<div>").Append(form).Clone().Find("form") },
		"there with the meta": func(form sel) sel { return domq.Fragment("<div>").Append(form.Add("meta")).Find("form") },
		"removed":             func(form sel) sel { return domq.FromNodes(form.Remove().Node(0)) },
		"cloned":              func(form sel) sel { return domq.FromNodes(form.Clone().Node(0)) },
		"in a new document":   func(form sel) sel { return domq.NewDocument(form.Remove().Node(0), at(t, page)).Selection },
		"in a cloned page": func(form sel) sel {
			return domq.FromNodes(form.Closest("html").Parent().Clone().Find("form").Remove().Node(0))
		},
		"in a foreign tree": func(form sel) sel {
			foreign, err := html.Parse(strings.NewReader("<meta name=referrer content=unsafe-url>"))
			require.NoError(t, err)
			return domq.FromNodes(foreign).Find("body").Append(form).Find("form")
		},
		"with the meta emptied": func(form sel) sel {
			form.Add("meta").Not("form").RemoveAttr("content")
			return form
		},
		"without the meta": func(form sel) sel {
			form.Add("meta").Not("form").Remove()
			return form
		},
	}
	for policy, want := range map[string]string{"no-referrer": "", "origin": "https://a.example/", "unknown": page} {
		for name, way := range ways {
			form := way(parse(t, "<meta name=referrer content="+policy+"><form action=/to></form>", at(t, page)).Find("form"))
			runtime.GC()
			request, err := form.Request(t.Context(), nil)
			require.NoError(t, err, name)
			assert.Equal(t, want, request.Referer(), "%s, %s", name, policy)
		}
	}
}

func TestADetachedFormHasTheLatestPolicyOfItsPage(t *testing.T) {
	doc := parse(t, "<form action=/to></form>", address)
	form := domq.FromNodes(doc.Find("form").Remove().Node(0))
	doc.Find("head").Append(domq.HTML("<meta name=referrer content=never><template><meta name=referrer content=always></template>"))
	request, err := form.Request(t.Context(), nil)
	require.NoError(t, err)
	assert.Empty(t, request.Referer())
}
