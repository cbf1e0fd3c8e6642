// Package compat tests domq's selector engine against cascadia, the engine of
// goquery. See [Compare], and docs/differential.md in the repository.
//
// The package's own tests also replay answers recorded from jQuery in Chromium,
// and check that cost grows in step with input.
package compat
