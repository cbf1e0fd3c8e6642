// Package kinds has a field of each kind of type that extract might tell apart.
package kinds

import (
	"encoding/json"
	"math/big"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/go-domq/domq"
)

type (
	Level    int
	Name     string
	Raw      []byte
	Octet    = byte
	Day      time.Time
	Wrapped  struct{ time.Time }
	NotText  int
	Decoded  []string
	Untagged struct{ Name string }
	Tagged   struct {
		Name string `find:"b"`
	}
	Bad struct {
		Name string `required:"perhaps"`
	}
	Tree struct{ Kids []Tree }
)

func (*Level) UnmarshalText([]byte) error   { return nil }
func (*NotText) UnmarshalText(string)       {}
func (*Decoded) UnmarshalJSON([]byte) error { return nil }

var All struct {
	A0 string
	A1 Name
	A2 bool
	A3 int8
	A4 *uint
	A5 []float32
	A6 complex128
	A7 uintptr
	A8 []byte
	A9 [][]Octet
	B0 Raw
	B1 []Raw
	B2 json.RawMessage
	B3 time.Time
	B4 []*time.Time
	B5 time.Duration
	B6 time.Month
	B7 Day
	B8 Wrapped
	B9 *url.URL
	C0 *domq.Selection
	C1 []*domq.Selection
	C2 domq.Selection
	C3 *domq.Document
	C4 Level
	C5 NotText
	C6 net.IP
	C7 *big.Int
	C8 Decoded
	C9 Untagged
	D0 []*Tagged
	D1 *Bad
	D2 [][]Bad
	D3 Tree
	D4 map[string]Bad
	D5 [2]string
	D6 any
	D7 **string
	D8 *[]string
	D9 func()
	E0 *http.Request
}
