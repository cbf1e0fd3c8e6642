package domq

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding"

	"github.com/go-domq/domq/internal/document"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/referrer"
	"github.com/go-domq/domq/internal/weburl"
)

// Request returns the request that a browser would send for the form that is the first
// node, when submitter is pressed. With a nil submitter no button's value is sent.
//
// It heeds the form's action, method, enctype and accept-charset, the page's encoding,
// and the submitter's formaction, formmethod and formenctype. It sets Content-Type, and
// Referer and Origin as far as the page's referrer policy and the form's rel allow.
// The controls are not validated, and file inputs are empty.
func (s *Selection) Request(ctx context.Context, submitter *Selection) (*http.Request, error) {
	if err := cmp.Or(s.Err(), submitter.Err()); err != nil {
		return nil, err
	}
	request, err := s.request(ctx, submitter)
	if err != nil {
		return nil, s.fail(fmt.Errorf("domq: Request: %w", err)).Err()
	}
	return request, nil
}

func (s *Selection) request(ctx context.Context, submitter *Selection) (*http.Request, error) {
	n, button := s.first(), submitter.first()
	if dom.Tag(n) != "form" {
		return nil, errors.New("the selection does not start with a form")
	}
	home, state := s.home(), s.handle.Forms()
	if submitter != nil && (!form.IsSubmitButton(button) || !slices.Contains(state.Controls(n), button)) {
		return nil, errors.New("the submitter is not a submit button of this form; pass nil for none")
	}
	setting := func(name string) string {
		if value, ok := dom.Attr(button, "form"+name); ok {
			return value
		}
		return dom.AttrValue(n, name)
	}
	target, err := s.action(setting("action"))
	if err != nil {
		return nil, err
	}
	charset, e := formEncoding(n, home.Encoding)
	entries := state.Entries(n, button, charset)

	var request *http.Request
	switch dom.Lower(setting("method")) {
	case "dialog":
		return nil, errors.New(`a form with the method "dialog" sends nothing`)
	case "post":
		body, contentType := form.Encode(entries, setting("enctype"), e)
		if request, err = http.NewRequestWithContext(ctx, http.MethodPost, target.String(), strings.NewReader(body)); err == nil {
			request.Header.Set("Content-Type", contentType)
		}
	default:
		target.RawQuery, _ = form.Encode(entries, "", e)
		target.ForceQuery = true
		request, err = http.NewRequestWithContext(ctx, http.MethodGet, target.String(), nil)
	}
	if err == nil {
		referrerPolicy(n, home).SetHeaders(request, home.URL)
	}
	return request, err
}

// action returns where a form goes. A blank action means the page, whatever its base.
func (s *Selection) action(link string) (*url.URL, error) {
	resolve := s.ResolveURL
	if dom.IsBlank(link) {
		resolve = weburl.NewBase(s.home().URL, nil).Resolve
	}
	target, err := url.Parse(resolve(link))
	switch {
	case err != nil:
		return nil, err
	case !target.IsAbs():
		return nil, fmt.Errorf("the action %q is relative and the document has no URL; load it with WithURL", link)
	case target.Scheme != "http" && target.Scheme != "https":
		return nil, fmt.Errorf("the action %.80q is not an http or https URL", link)
	}
	return target, nil
}

// formEncoding returns the first known encoding that the form accepts, or the page's.
func formEncoding(n *html.Node, page string) (name string, e encoding.Encoding) {
	accepted := strings.ReplaceAll(dom.AttrValue(n, "accept-charset"), ",", " ")
	for label := range dom.Words(accepted + " " + page + " utf-8") {
		if name, e = decode.ForOutput(label); name != "" {
			break
		}
	}
	return decode.StandardName(name), e
}

// referrerPolicy returns the policy for submitting the form n.
func referrerPolicy(n *html.Node, home document.Home) referrer.Policy {
	if dom.HasWord(dom.Lower(dom.AttrValue(n, "rel")), "noreferrer") {
		return referrer.NoReferrer
	}
	if home.Root == nil {
		return home.Referrer
	}
	return home.Referrer.InPage(home.Root)
}
