package domq

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/load/unpack"
	"github.com/go-domq/domq/internal/referrer"
)

// ParseResponse reads and closes the body of res, and undoes any Content-Encoding. The
// response gives the charset, the URL after redirects, the referrer policy, and the choice
// of HTML or XML; opts override it. Of several Content-Type headers the last counts. A feed
// or sitemap is XML whatever its type. The status code is for the caller to check.
//
// Unless the request names an encoding, net/http decompresses gzip itself, and fails where
// a browser does not: on bytes after the compressed data, or a plain body labelled gzip.
// To leave that to ParseResponse, ask for the encodings that it reads:
//
//	request.Header.Set("Accept-Encoding", "gzip, deflate, br, zstd")
func ParseResponse(res *http.Response, opts ...Option) (*Document, error) {
	if res == nil || res.Body == nil {
		return nil, errors.New("domq: the response has no body")
	}
	defer func() { _ = res.Body.Close() }() // a failure to close does not affect what was read
	given := options{contentType: decode.ContentType(res.Header.Values("Content-Type")...)}
	if res.Request != nil {
		given.url = res.Request.URL
	}
	o := given.with(opts)
	// Packing adds at most this to data that it cannot shrink.
	overhead := res.ContentLength/1000 + 1024
	if res.ContentLength-overhead > o.maxBytes && res.Body != http.NoBody {
		return nil, &TooLargeError{o.maxBytes}
	}
	body, err := unpack.Response(res.Body, res.Header.Values("Content-Encoding"))
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	doc, err := withInput(body, o.maxBytes, o.decodeByType)
	if err != nil {
		return nil, err
	}
	doc.handle.Referrer = referrer.FromHeader(res.Header)
	return doc, nil
}

func (o *options) decodeByType(data string) (*Document, error) {
	isXML, isMislabelled := decode.PrologOf(data).IsXML(o.contentType)
	if !isXML {
		return o.decode(data, asHTML)
	}
	o.repair = o.repair || isMislabelled
	doc, err := o.decode(data, asXML)
	if err == nil && isMislabelled {
		doc.warnings = append(doc.warnings, "the response is labelled text/html but starts as a feed or sitemap does, and was read as XML")
	}
	return doc, err
}
