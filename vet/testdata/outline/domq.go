// Package domq is an outline of the library, with the signatures that the other test packages use.
package domq

import "io"

type (
	Document  struct{ *Selection }
	Selection struct{}
	Option    func()
)

func ParseString(s string, opts ...Option) (*Document, error) { return nil, nil }
func StreamXML(r io.Reader, selector string, opts ...Option)  {}
func WithEngine(engine any) Option                            { return nil }

func (s *Selection) AddClass(names ...string) *Selection                 { return s }
func (s *Selection) Children(filter ...string) *Selection                { return s }
func (s *Selection) Closest(selector string) *Selection                  { return s }
func (s *Selection) Err() error                                          { return nil }
func (s *Selection) Filter(selector string) *Selection                   { return s }
func (s *Selection) Find(selector string) *Selection                     { return s }
func (s *Selection) HasClass(name string) bool                           { return false }
func (s *Selection) Is(selector string) bool                             { return false }
func (s *Selection) NextTextUntil(until string) string                   { return "" }
func (s *Selection) NextUntil(until string, filter ...string) *Selection { return s }
func (s *Selection) Not(selector string) *Selection                      { return s }
func (s *Selection) Remove(filter ...string) *Selection                  { return s }
func (s *Selection) SetAttr(name, value string) *Selection               { return s }
