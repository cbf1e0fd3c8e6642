package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A vendor is a vendor folder that the move outdates.
type vendor struct {
	root   string  // the folder that it is in
	module *module // nil for that of the workspace
}

func (s *stage) vendors() (all []vendor) {
	// The root of a workspace may be a module too. The first line of modules.txt says whose the folder is.
	add := func(v vendor) {
		list, err := os.ReadFile(filepath.Join(v.root, "vendor", "modules.txt"))
		if err == nil && bytes.HasPrefix(list, []byte("## workspace")) == (v.module == nil) {
			all = append(all, v)
		}
	}
	for _, m := range s.moved {
		add(vendor{m.Dir, m})
	}
	if s.workFile != "" {
		add(vendor{root: filepath.Dir(s.workFile)})
	}
	return all
}

// command returns the subcommand of go that makes v, and its GOWORK.
func (v vendor) command(workFile string) (subcommand []string, goWork string) {
	if v.module == nil {
		return []string{"work", "vendor"}, workFile
	}
	return []string{"mod", "vendor"}, "off"
}

// checkVendors refuses to go on if a vendor folder has edits, which making it anew would lose.
func (s *stage) checkVendors() error {
	for i, v := range s.vendors() {
		fresh := filepath.Join(s.folder, "vendor"+strconv.Itoa(i))
		subcommand, goWork := v.command(s.workFile)
		if _, err := s.runGo(v.root, []string{"GOWORK=" + goWork}, append(subcommand, "-o", fresh)...); err != nil {
			return err
		}
		edited, err := editedFiles(filepath.Join(v.root, "vendor"), fresh)
		if err != nil {
			return err
		}
		if len(edited) > 0 {
			return fmt.Errorf("the move runs \"go %s\", which would overwrite the edits in these files. "+
				"Keep the edits in a module that go.mod names in a replace, or drop them, and run that command first:\n%s",
				strings.Join(subcommand, " "), strings.Join(edited, "\n"))
		}
	}
	return nil
}

// editedFiles returns the files of folder that fresh lacks, or has with another text.
func editedFiles(folder, fresh string) (edited []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == "modules.txt" {
			return err
		}
		text, err := os.ReadFile(filepath.Join(folder, name))
		original, missing := os.ReadFile(filepath.Join(fresh, name))
		if missing != nil || !bytes.Equal(withLF(text), withLF(original)) {
			edited = append(edited, relative(filepath.Join(folder, name)))
		}
		return err
	})
	return edited, err
}

func (s *stage) stageVendors() error {
	for _, v := range s.vendors() {
		folder, err := filepath.EvalSymlinks(filepath.Join(v.root, "vendor"))
		if err != nil {
			return err
		}
		subcommand, goWork := v.command(s.workCopy)
		if _, err := s.runStaged(v.root, goWork, subcommand, "-o", s.stageFolder(folder)); err != nil {
			return err
		}
	}
	return nil
}
