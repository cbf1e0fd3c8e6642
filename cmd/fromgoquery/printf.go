package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"os"
	"slices"
	"strings"
)

// A vetEdit is an insertion that go vet suggests. Start counts bytes.
type vetEdit struct {
	Filename, New string
	Start         int
}

// fixPrintf turns Printf(s) into Printf("%s", s) in each module whose go line passes 1.24.
// From that version on, go test refuses to run a package with such a call.
func (s *stage) fixPrintf() error {
	for _, m := range s.moved {
		if !isBefore(m.GoVersion, "1.24") {
			continue
		}
		// go vet also fails for a package that did not build before the move, but still reports on the others.
		report, _ := s.runStaged(m.Dir, s.workCopy, []string{"vet"}, ignoreVendor, "-printf", "-json", "./...")
		insertions := formatInsertions(report)
		for _, each := range insertions {
			if err := s.insert(each); err != nil {
				return err
			}
		}
		if len(insertions) > 0 {
			s.notes = append(s.notes, noteOnFile(printfFixed, m.GoMod))
		}
	}
	return nil
}

// formatInsertions returns the missing formats in a report of go vet, from the last in a file to the first.
func formatInsertions(report []byte) []vetEdit {
	type finding struct {
		Message string
		Fixes   []struct{ Edits []vetEdit } `json:"suggested_fixes"`
	}
	found := map[vetEdit]bool{} // a file is reported on with and without the tests of its package
	for decoder := json.NewDecoder(bytes.NewReader(report)); ; {
		var byPackage map[string]struct{ Printf []finding }
		if decoder.Decode(&byPackage) != nil {
			return slices.SortedFunc(maps.Keys(found), func(a, b vetEdit) int { return b.Start - a.Start })
		}
		for _, findings := range byPackage {
			for _, f := range findings.Printf {
				if strings.HasPrefix(f.Message, "non-constant format string") && len(f.Fixes) > 0 {
					found[f.Fixes[0].Edits[0]] = true
				}
			}
		}
	}
}

func (s *stage) insert(i vetEdit) error {
	name := i.Filename
	for original, copyName := range s.copies {
		if copyName == i.Filename {
			name = original
		}
	}
	text, err := os.ReadFile(cmp.Or(s.copies[name], name))
	if err != nil {
		return err
	}
	return s.put(name, slices.Insert(text, i.Start, []byte(i.New)...))
}
