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

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/markup/decode"
)

// Val returns the value of the first node, which is usually a form control. As in a browser, a select
// has the value of its selected option, or else of its default one. Without a value attribute, an
// option's value is its text, and a checkbox's is "on". For a select that has several values, Val
// returns the first, and [Selection.Vals] all.
func (s *Selection) Val() string {
	if values := s.Vals(); len(values) > 0 {
		return values[0]
	}
	return ""
}

// Vals returns all values of the first node. A select has one for each selected
// option that is not disabled; any other node has one.
func (s *Selection) Vals() []string {
	if !s.Exists() {
		return nil
	}
	return s.handle.Forms().Values(s.first())
}

// SetVal checks the checkboxes and radio buttons, and selects the options, whose
// value is among values, and clears the others. Other controls take the first
// value. The change is written to the markup. A select that has none of the values
// is left with no option selected, which domq remembers but markup cannot say.
func (s *Selection) SetVal(values ...string) *Selection {
	if err := s.checkText(values...); err != nil {
		return s.fail(fmt.Errorf("domq: SetVal: %w", err))
	}
	s.editControls(func(state *form.State) { state.SetValues(s.nodes, values) })
	if !slices.ContainsFunc(s.list(), form.HoldsValueAsText) {
		return s.same()
	}
	text := ""
	if len(values) > 0 {
		text = values[0]
	}
	return s.editEach("SetVal", s, func(e *edit.Edit, n *html.Node) {
		if form.HoldsValueAsText(n) {
			e.SetText(n, text)
		}
	})
}

// Prop returns a boolean property of the first node, such as "checked",
// "selected", "disabled" or "readOnly". Unlike the attribute, it knows that only
// one button of a radio group is checked and that a select has a default option.
func (s *Selection) Prop(name string) bool {
	return s.Exists() && s.handle.Forms().Property(s.first(), dom.Lower(name))
}

// SetProp turns a boolean property, such as "checked" or "disabled", on or off by writing its
// attribute. Elements that have no such property are left alone. Checking a radio button unchecks the
// rest of its group, and selecting an option deselects the others of a single-choice select. It fails
// if name is not a boolean property.
func (s *Selection) SetProp(name string, on bool) *Selection {
	if !form.IsProperty(dom.Lower(name)) {
		return s.fail(fmt.Errorf("domq: SetProp: %q is not a boolean property; use SetAttr", name))
	}
	return s.editControls(func(state *form.State) { state.SetProperty(s.nodes, dom.Lower(name), on) })
}

// Controls selects the inputs, selects, textareas and buttons that the selected forms own,
// in document order. Unlike Find, it has those that stand outside their form: after
// misnested tags such as <table><form><tr>, or with a form attribute.
func (s *Selection) Controls(filter ...string) *Selection {
	var found []*html.Node
	if s.Exists() {
		state := s.handle.Forms()
		for _, n := range s.nodes {
			if dom.Tag(n) == "form" {
				found = append(found, state.Controls(n)...)
			}
		}
	}
	return s.walked(found, forwards, filter).madeBy("Controls", "", filter...)
}

// Form selects the forms that own the selected controls, in document order. Unlike Closest("form"),
// it finds a form that is not around its control, as one that the control's form attribute names.
func (s *Selection) Form() *Selection {
	var found []*html.Node
	if s.Exists() {
		found = s.step(s.handle.Forms().Owner)
	}
	return s.walked(found, forwards, nil).madeBy("Form", "")
}

// A Field is a name and a value that a form would submit.
type Field struct{ Name, Value string }

var toCRLF = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n")

// SerializeArray returns the names and values that the selected forms, fieldsets and controls would
// submit. It leaves out buttons, files, and controls that are disabled, unchecked or without a name.
// Lines in values end in CRLF.
func (s *Selection) SerializeArray() []Field {
	if !s.Exists() {
		return nil
	}
	state, known := s.handle.Forms(), memo.Borrow()
	defer known.Release()
	var fields []Field
	for _, n := range s.nodes {
		controls := []*html.Node{n}
		if tag := dom.Tag(n); tag == "form" || tag == "fieldset" {
			controls = state.Controls(n)
		}
		for _, control := range controls {
			if !isSubmitted(control, state) || form.Disabled(control, known, 0) {
				continue
			}
			for _, value := range state.Values(control) {
				fields = append(fields, Field{dom.AttrValue(control, "name"), toCRLF.Replace(value)})
			}
		}
	}
	return fields
}

func isSubmitted(n *html.Node, state *form.State) bool {
	return form.IsControl(n) && dom.AttrValue(n, "name") != "" &&
		!dom.HasWord("submit button image reset file", form.Type(n)) && (!form.IsCheckable(n) || state.Checked(n))
}

// asInScript turns url.QueryEscape's output into that of encodeURIComponent.
var asInScript = strings.NewReplacer("+", "%20", "%21", "!", "%27", "'", "%28", "(", "%29", ")", "%2A", "*")

// Serialize returns the names and values that the selected forms, fieldsets and controls would submit,
// as a query string such as "q=a%20b&page=2". It leaves out the same controls as
// [Selection.SerializeArray]. For all that a browser would send, use [Selection.Request].
func (s *Selection) Serialize() string {
	var pairs []string
	for _, field := range s.SerializeArray() {
		pairs = append(pairs, url.QueryEscape(field.Name)+"="+url.QueryEscape(field.Value))
	}
	return asInScript.Replace(strings.Join(pairs, "&"))
}

// Request returns the request that a browser would send for the form that is the first
// node, when submitter is pressed. With a nil submitter no button's value is sent.
//
// It heeds the form's action, method, enctype and accept-charset, the page's encoding,
// and the submitter's formaction, formmethod and formenctype. It sets Content-Type, and
// Referer and Origin as far as the page's referrer policy and the form's rel allow. A form keeps
// its page's policy until it is put into another document.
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
		s.referrerPolicy(n).SetHeaders(request, home.URL)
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

// formEncoding returns the first known encoding in the form's accept-charset, or else the page's.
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
func (s *Selection) referrerPolicy(n *html.Node) referrer.Policy {
	if dom.HasWord(dom.Lower(dom.AttrValue(n, "rel")), "noreferrer") {
		return referrer.NoReferrer
	}
	return s.handle.PolicyOf(n)
}
