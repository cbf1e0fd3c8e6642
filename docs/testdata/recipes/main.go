// Recipes is what the recipes in the manual run against. TestRecipes adds them to it.
package main

import (
	"crypto/rand"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"

	"github.com/go-domq/domq"
)

//go:embed page.html
var page string

// A recipe gets the page, parsed, and the address of the site that it came from.
var recipes []func(doc *domq.Document, site string) error

// t stands in for the *testing.T of a recipe that is a test. It prints what the test would report.
var t test

type test struct{ cleanups []func() }

func (t *test) Cleanup(f func())     { t.cleanups = append(t.cleanups, f) }
func (t *test) Error(message ...any) { fmt.Println(message...) }

func (t *test) end() {
	for _, cleanup := range t.cleanups {
		cleanup()
	}
	t.cleanups = nil
}

func serve(w http.ResponseWriter, r *http.Request) {
	body := page
	switch r.URL.RequestURI() {
	case "/list":
		body = `<h2>Assam</h2><a rel="next" href="?page=2">More</a>`
	case "/list?page=2":
		body = `<h2>Sencha</h2>`
	case "/login":
		serveLogin(w, r)
		return
	case "/account?shop=26":
		if user, err := r.Cookie("user"); err == nil {
			body = "<h1>Welcome to shop 26, " + user.Value
		}
	case "/feed.xml":
		body = `<rss><channel><item><title>Sencha</title><link>https://example.com/sencha</link></item><item><title>Assam &amp; more</title>` +
			`<link>https://example.com/assam</link></item></channel></rss>`
	}
	_, _ = io.WriteString(w, body)
}

// serveLogin accepts a form's token only with the cookie that was sent along with that form.
func serveLogin(w http.ResponseWriter, r *http.Request) {
	if r.Method == http.MethodGet {
		token := rand.Text()
		http.SetCookie(w, &http.Cookie{Name: "token", Value: token})
		_, _ = io.WriteString(w, strings.Replace(page, "t0k", token, 1))
		return
	}
	cookie, err := r.Cookie("token")
	if err != nil || cookie.Value != r.PostFormValue("token") || r.PostFormValue("password") != "secret" {
		http.Error(w, "Forbidden", http.StatusForbidden)
		return
	}
	http.SetCookie(w, &http.Cookie{Name: "user", Value: r.PostFormValue("user")})
	http.Redirect(w, r, "/account?shop="+url.QueryEscape(r.PostFormValue("shop")), http.StatusSeeOther)
}

func main() {
	server := httptest.NewServer(http.HandlerFunc(serve))
	defer server.Close()
	for _, recipe := range recipes {
		address, _ := url.Parse(server.URL + "/shop/")
		doc, err := domq.ParseString(page, domq.WithURL(address))
		if err == nil {
			err = errors.Join(recipe(doc, server.URL), doc.Err())
		}
		if err != nil {
			log.Panic(err)
		}
		t.end()
		fmt.Print("\f")
	}
}
