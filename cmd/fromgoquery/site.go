package main

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A site is a place where the code uses a name of goquery, with what is known of it.
type site struct {
	*facts
	info     *types.Info
	name     string        // the key in rules
	receiver traits        // of a method
	call     *ast.CallExpr // nil if the name is used as a value, so that its arguments may be any
}

// siteOf returns the site of a name such as s.Find. The call may be nil.
func (f *facts) siteOf(info *types.Info, name ast.Node, call *ast.CallExpr) site {
	s := site{facts: f, info: info, name: nameOf(info, name), call: call}
	if method, ok := name.(*ast.SelectorExpr); ok && s.name != "" {
		s.receiver = anyNodes | cloned | fromNode // for (*goquery.Selection).Find
		if info.Types[method.X].IsValue() {
			s.receiver = f.profileOf(info, method.X).now
		}
	}
	return s
}

// differs reports whether domq's own method may answer otherwise here.
func (s site) differs() bool { return rules[s.name].differs != nil && rules[s.name].differs(s) }

// form returns the new form of the name. Only a call can go to a helper.
func (s site) form() string {
	if s.call != nil && s.differs() {
		return rules[s.name].helperForm()
	}
	return rules[s.name].form
}

// texts returns each value that argument i may have.
func (s site) texts(i int) []string {
	if s.call == nil || i >= len(s.call.Args) {
		return []string{hole}
	}
	return s.textsOf(s.info, s.call.Args[i], 0)
}

// The rest are the conditions under which a method of domq differs from goquery's.

func always(site) bool { return true }

// from is for a method that differs if its receiver has any of these traits.
func from(t traits) func(site) bool { return func(s site) bool { return s.receiver&t != 0 } }

var (
	plainName = regexp.MustCompile(`^[a-z_][a-z\d_.-]*$`)
	// x/net/html keeps the prefix of xlink:href and xml:lang apart, and goquery overlooks it. Of those names
	// title, type and role are left out here, since they are common in HTML and all but unknown with a prefix.
	prefixedNames = strings.Fields("href lang space base actuate arcrole show xlink")
	// For jQuery the value of such an attribute is its name.
	booleanNames = strings.Fields("async autofocus autoplay checked controls defer disabled hidden ismap loop multiple open readonly required scoped selected")
)

func (s site) hasOddName() bool {
	valueCounts := s.name != "Attr" || !s.isDiscarded[s.call] // it does not in _, ok := s.Attr("checked")
	return slices.ContainsFunc(s.texts(0), func(name string) bool {
		return !plainName.MatchString(name) || slices.Contains(prefixedNames, name) || valueCounts && slices.Contains(booleanNames, name)
	})
}

func (s site) hasOddClass() bool {
	return slices.ContainsFunc(s.texts(0), func(class string) bool { return class == "" || strings.ContainsAny(class, " \t\n\f\r"+hole) })
}

func (s site) needsRemovedNodes() bool { return !s.isDiscarded[s.call] || s.receiver&hasDocument != 0 }
