package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"

	"golang.org/x/tools/go/packages"
)

// A stage shows the go command the project as it will be after the move, while the real files stay as they are.
// So the move is completed and checked before any of them changes.
type stage struct {
	*project
	transaction
	folder   string            // a temporary one, for the copies
	copies   map[string]string // the name of the copy that stands in for each file
	moved    []*module         // the modules in which a file changes
	workCopy string            // stands in for go.work, or is "off"
	notes    []note
}

// apply writes the new sources and all that follows from them, or else changes nothing.
// With replaceDomq, the checkout also takes the place of a domq that go.mod names already.
func (p *project) apply(sources changes, checkout string, replaceDomq bool) error {
	folder, err := os.MkdirTemp("", "fromgoquery")
	if err != nil {
		return err
	}
	s := &stage{project: p, folder: folder, copies: map[string]string{}, workCopy: "off"}
	s.scratch = append(s.scratch, folder)
	defer s.cleanUp()
	for _, name := range sources.paths() {
		if err := s.put(name, sources[name]); err != nil {
			return err
		}
		if m := p.moduleOf(filepath.Dir(name)); !slices.Contains(s.moved, m) {
			s.moved = append(s.moved, m)
		}
	}
	requireDomq := func() error { return s.requireDomq(checkout, replaceDomq) }
	for _, step := range []func() error{s.checkVendors, requireDomq, s.updateWorkspace, s.check, s.fixPrintf, s.stageVendors, s.stageFiles, p.ctx.Err, s.commit} {
		if err := step(); err != nil {
			return err
		}
	}
	p.notes = append(p.notes, s.notes...)
	return nil
}

// put has text stand in for a file.
func (s *stage) put(name string, text []byte) error {
	if s.copies[name] == "" {
		s.copies[name] = filepath.Join(s.folder, strconv.Itoa(len(s.copies))+filepath.Ext(name))
	}
	if err := os.WriteFile(s.copies[name], text, 0o600); err != nil {
		return fmt.Errorf("the new text of %s: %w", relative(name), err)
	}
	return nil
}

// copyWithSums puts a go.mod or go.work and its file of checksums on the stage, where the go command may edit them.
func (s *stage) copyWithSums(name, sums, nameCopy, sumsCopy string) error {
	s.copies[name], s.copies[sums] = nameCopy, sumsCopy
	text, err := os.ReadFile(name)
	sumsText, sumsErr := os.ReadFile(sums)
	if errors.Is(sumsErr, fs.ErrNotExist) {
		sumsErr = nil
	}
	return cmp.Or(err, sumsErr, s.put(name, withLF(text)), s.put(sums, withLF(sumsText)))
}

// overlay returns the copies that the go command is to read in the place of files. It finds that of go.work by GOWORK.
func (s *stage) overlay() map[string]string {
	overlay := maps.Clone(s.copies)
	delete(overlay, s.workFile)
	delete(overlay, s.workFile+".sum")
	return overlay
}

// runStaged runs a subcommand of go, such as "mod", "tidy", on the stage. workFile is a value for GOWORK.
func (s *stage) runStaged(folder, workFile string, subcommand []string, arguments ...string) ([]byte, error) {
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": s.overlay()})
	name := filepath.Join(s.folder, "overlay.json")
	if err := cmp.Or(err, os.WriteFile(name, overlay, 0o600)); err != nil {
		return nil, err
	}
	return s.runGo(folder, []string{"GOWORK=" + workFile}, slices.Concat(subcommand, []string{"-overlay=" + name}, arguments)...)
}

// ignoreVendor is needed on the stage, since a vendor folder is still that of the old go.mod.
const ignoreVendor = "-mod=readonly"

var errWouldNotBuild = errors.New("after the move")

// check type-checks each build that was sound before the move.
func (s *stage) check() error {
	texts := map[string][]byte{}
	for name, copyName := range s.overlay() {
		text, err := os.ReadFile(copyName)
		if err != nil {
			return err
		}
		texts[name] = text
	}
	for _, b := range s.builds {
		b.flags = append(slices.Clone(b.flags), ignoreVendor)
		b.env = append(slices.Clone(b.env), "GOWORK="+s.workCopy)
		// With an overlay all types come from source. NeedDeps says so, and spares compiling the packages too.
		loaded, err := s.typeCheck(b, packages.LoadSyntax|packages.NeedDeps, texts)
		if err := cmp.Or(err, faultsOf(loaded)); err != nil {
			return fmt.Errorf("%w %w", errWouldNotBuild, err)
		}
	}
	return nil
}

func (s *stage) stageFiles() error {
	for _, name := range slices.Sorted(maps.Keys(s.copies)) {
		text, err := os.ReadFile(s.copies[name])
		if err == nil && (len(text) > 0 || exists(name)) {
			err = s.stageFile(name, withLF(text))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", relative(name), err)
		}
	}
	return nil
}

// runGo returns what the go command prints, even if it fails. The folder "" is the working directory.
func (p *project) runGo(folder string, env []string, arguments ...string) ([]byte, error) {
	var messages bytes.Buffer
	command := exec.CommandContext(p.ctx, "go", arguments...)
	command.Dir, command.Stderr = folder, &messages
	command.Env = append(command.Environ(), env...)
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("go %s %s: %w\n%s", arguments[0], arguments[1], err, bytes.TrimSpace(messages.Bytes()))
	}
	return output, err
}
