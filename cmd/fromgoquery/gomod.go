package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// A manifest is what the command needs to know of a go.mod or go.work.
type manifest struct {
	Go      string
	GoDebug []struct{ Key string }
	Require []struct{ Path string }
	Replace []struct{ Old struct{ Path string } }
}

func (m manifest) requires(path string) bool {
	return slices.ContainsFunc(m.Require, func(r struct{ Path string }) bool { return r.Path == path })
}

func (m manifest) replaces(path string) bool {
	return slices.ContainsFunc(m.Replace, func(r struct{ Old struct{ Path string } }) bool { return r.Old.Path == path })
}

// edit runs "go mod edit" or "go work edit" with flags on the copy of a go.mod or go.work, and returns the result.
func (s *stage) edit(name string, flags ...string) (result manifest, err error) {
	subcommand := []string{"mod", "edit"}
	if name == s.workFile {
		subcommand = []string{"work", "edit"}
	}
	if len(flags) > 0 {
		if _, err := s.runGo("", nil, slices.Concat(subcommand, flags, []string{s.copies[name]})...); err != nil {
			return result, err
		}
	}
	output, err := s.runGo("", nil, append(subcommand, "-json", s.copies[name])...)
	return result, cmp.Or(err, json.Unmarshal(output, &result))
}

// requireDomq has each go.mod follow the new imports.
func (s *stage) requireDomq(checkout string, replaceDomq bool) error {
	for i, m := range s.moved {
		stem := filepath.Join(s.folder, "module"+strconv.Itoa(i))
		if err := s.copyWithSums(m.GoMod, filepath.Join(m.Dir, "go.sum"), stem+".mod", stem+".sum"); err != nil {
			return err
		}
		if err := s.findDomq(m, checkout, replaceDomq); err != nil {
			return err
		}
	}
	// One module may require another, whose go.mod is only right once it has had its own turn.
	for range min(len(s.moved), 2) {
		for _, m := range s.moved {
			if err := s.tidy(m); err != nil {
				return err
			}
		}
	}
	for _, m := range s.moved {
		old := cmp.Or(m.GoVersion, "1.16") // what the go command assumes without a go line
		if err := s.keepDefaults(m.GoMod, old); err != nil {
			return err
		}
		if isBefore(old, "1.22") {
			s.notes = append(s.notes, noteOnFile(loopVariables, m.GoMod))
		}
	}
	return nil
}

func (s *stage) findDomq(m *module, checkout string, replaceDomq bool) error {
	old, err := s.edit(m.GoMod)
	namesDomq := old.requires(domqPath) || old.replaces(domqPath)
	if err != nil || namesDomq && !replaceDomq {
		return err
	}
	if checkout, _ = filepath.Abs(checkout); !exists(checkout, "sizzle") {
		return fmt.Errorf("%s is no checkout of domq: name one with -domq", checkout)
	}
	if namesDomq {
		s.notes = append(s.notes, noteOnFile(newerDomq, m.GoMod))
	}
	_, err = s.edit(m.GoMod, "-replace="+domqPath+"="+checkout)
	return err
}

// tidy runs "go mod tidy", which knows no workspace. So those of the workspace's modules that m
// could not find on its own are lent to it by a replace, for that long.
func (s *stage) tidy(m *module) error {
	old, err := s.edit(m.GoMod)
	sums, sumsErr := os.ReadFile(s.copies[filepath.Join(m.Dir, "go.sum")])
	if err := cmp.Or(err, sumsErr); err != nil {
		return err
	}
	var lend, takeBack []string
	for _, other := range s.modules {
		if other == m || old.replaces(other.Path) || bytes.Contains(sums, []byte(other.Path+" ")) {
			continue
		}
		lend, takeBack = append(lend, "-replace="+other.Path+"="+other.Dir), append(takeBack, "-dropreplace="+other.Path)
		if !old.requires(other.Path) {
			takeBack = append(takeBack, "-droprequire="+other.Path)
		}
	}
	if _, err := s.edit(m.GoMod, lend...); err != nil {
		return err
	}
	// -e goes on after a fault in a dependency's tests.
	if _, err := s.runStaged(m.Dir, "off", []string{"mod", "tidy"}, "-e", "-modfile="+s.copies[m.GoMod]); err != nil {
		return err
	}
	_, err = s.edit(m.GoMod, takeBack...)
	return err
}

// updateWorkspace raises the go line of go.work to those of its modules.
func (s *stage) updateWorkspace() error {
	if s.workFile == "" {
		return nil
	}
	s.workCopy = s.scratchBeside(s.workFile) + ".work" // beside it, since its paths are relative
	s.scratch = append(s.scratch, s.workCopy, s.workCopy+".sum")
	if err := s.copyWithSums(s.workFile, s.workFile+".sum", s.workCopy, s.workCopy+".sum"); err != nil {
		return err
	}
	work, err := s.edit(s.workFile)
	old := cmp.Or(work.Go, "1.18")
	for _, m := range s.moved {
		var now manifest
		if err == nil {
			now, err = s.edit(m.GoMod)
		}
		if err == nil && isBefore(work.Go, now.Go) {
			work, err = s.edit(s.workFile, "-go="+now.Go)
		}
	}
	if err != nil {
		return err
	}
	return s.keepDefaults(s.workFile, old)
}

// keepDefaults keeps the GODEBUG settings of the old version of Go, if the go line of a go.mod or go.work has risen.
// Otherwise a program could, for one, no longer reach a server with an old kind of TLS.
func (s *stage) keepDefaults(name, old string) error {
	now, err := s.edit(name)
	hasDefault := slices.Contains(now.GoDebug, struct{ Key string }{"default"})
	if err != nil || hasDefault || version.Lang("go"+old) == version.Lang("go"+now.Go) {
		return err
	}
	if isBefore(old, "1.20") { // the oldest defaults that Go has
		old = "1.20"
	}
	_, err = s.edit(name, "-godebug=default="+version.Lang("go"+old))
	return err
}

// isBefore compares versions of Go as go.mod writes them. "" is before all others.
func isBefore(a, b string) bool { return version.Compare("go"+a, "go"+b) < 0 }
