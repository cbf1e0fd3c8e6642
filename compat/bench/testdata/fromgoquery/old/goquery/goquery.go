// Package goquery stands in for a release of goquery that accepts an old version of Go.
package goquery

import "io"

type Selection struct{ Nodes []int }

type Document struct{ *Selection }

func NewDocumentFromReader(r io.Reader) (*Document, error) { return &Document{}, nil }

func (s *Selection) Text() string { return "tea" }
