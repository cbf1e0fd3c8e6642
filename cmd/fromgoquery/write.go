package main

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// changes has the new text of some files, by path, with "\n" at the ends of lines.
type changes map[string][]byte

func (c changes) paths() []string { return slices.Sorted(maps.Keys(c)) }

func withLF(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")) }

// withEndsOf gives text the ends of lines that most lines of old have.
func withEndsOf(old, text []byte) []byte {
	if 2*bytes.Count(old, []byte("\r\n")) > bytes.Count(old, []byte("\n")) {
		return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	return text
}

// A transaction replaces files and folders, all or none. Whatever may fail for lack of room or of
// permission is done first, beside them. What remains is to rename.
type transaction struct {
	swaps      []swap
	scratch    []string // the files and folders to delete at the end
	newFolders []string // those that were made for a new file, the innermost first
}

// A swap puts the file or folder at staged in the place of target.
type swap struct {
	staged, target string
	backup         string // has what target had, or is "" if target is new
	move           func(from, to string) error
}

// scratchBeside returns an unused name in the folder of target. The go command ignores it, for its dot.
func (t *transaction) scratchBeside(target string) string {
	name := filepath.Join(filepath.Dir(target), ".fromgoquery-"+rand.Text())
	t.scratch = append(t.scratch, name)
	return name
}

// stageFile prepares to give a file a new text. It keeps its mode, owner, links and ends of lines.
func (t *transaction) stageFile(name string, text []byte) error {
	target, err := filepath.EvalSymlinks(name)
	if errors.Is(err, fs.ErrNotExist) {
		return t.stageNewFile(name, text)
	} else if err != nil {
		return err
	}
	old, readErr := os.ReadFile(target)
	info, statErr := os.Stat(target)
	if err := cmp.Or(readErr, statErr); err != nil || bytes.Equal(withLF(old), text) {
		return err
	}
	s := swap{staged: t.scratchBeside(target), target: target, backup: t.scratchBeside(target), move: os.Rename}
	if hasHardLinks(info) { // renaming would part the file from its other names
		s.move = overwrite
	}
	t.swaps = append(t.swaps, s)
	return cmp.Or(writeLike(info, s.staged, withEndsOf(old, text)), writeLike(info, s.backup, old))
}

func (t *transaction) stageNewFile(name string, text []byte) error {
	for folder := filepath.Dir(name); !exists(folder); folder = filepath.Dir(folder) {
		t.newFolders = append(t.newFolders, folder)
	}
	s := swap{staged: t.scratchBeside(name), target: name, move: os.Rename}
	t.swaps = append(t.swaps, s)
	return cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(s.staged, text, 0o666))
}

// stageFolder returns the name of a folder that the caller is to make, and that will replace target.
func (t *transaction) stageFolder(target string) string {
	staged, aside := t.scratchBeside(target), t.scratchBeside(target)
	// A rename cannot replace a folder, so the old one steps aside first.
	t.swaps = append(t.swaps, swap{staged: target, target: aside, move: os.Rename}, swap{staged: staged, target: target, move: os.Rename})
	return staged
}

func writeLike(info fs.FileInfo, name string, text []byte) error {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	copyOwner(info, file)
	_, err = file.Write(text)
	return cmp.Or(err, file.Chmod(info.Mode()), file.Sync(), file.Close())
}

func overwrite(from, to string) error {
	text, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	file, err := os.OpenFile(to, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	return cmp.Or(err, file.Truncate(int64(len(text))), file.Close())
}

var errNotPutBack = errors.New("some files could not be put back, and their old texts are beside them as .fromgoquery-*")

// commit makes all swaps or, if one fails, takes back those before it.
func (t *transaction) commit() error {
	for i, s := range t.swaps {
		if err := s.move(s.staged, s.target); err != nil {
			return errors.Join(err, t.takeBack(t.swaps[:i]))
		}
	}
	return nil
}

func (t *transaction) takeBack(done []swap) (err error) {
	for _, s := range slices.Backward(done) {
		if s.backup == "" {
			err = errors.Join(err, s.move(s.target, s.staged))
		} else {
			err = errors.Join(err, s.move(s.backup, s.target))
		}
	}
	if err != nil {
		t.scratch = nil
		return errors.Join(err, errNotPutBack)
	}
	return nil
}

// cleanUp deletes all that is not part of the result.
func (t *transaction) cleanUp() {
	for _, name := range t.scratch {
		_ = os.RemoveAll(name)
	}
	for _, folder := range t.newFolders {
		_ = os.Remove(folder) // fails if the new file is in it
	}
}

// printDiff has the diff command compare each file with its new text.
func printDiff(out io.Writer, c changes) error {
	for _, path := range c.paths() {
		name := filepath.ToSlash(relative(path))
		old, _ := os.ReadFile(path) // a new file has no old text
		diff := exec.Command("diff", "-uN", "-L", "a/"+name, "-L", "b/"+name, path, "-")
		diff.Stdin, diff.Stdout = bytes.NewReader(withEndsOf(old, c[path])), out
		if err := diff.Run(); diff.ProcessState.ExitCode() != 1 { // 1 says that there are differences
			return fmt.Errorf("diff: %w", err)
		}
	}
	return nil
}

func exists(path ...string) bool {
	_, err := os.Stat(filepath.Join(path...))
	return err == nil
}

// relative returns a file's name as seen from the working directory.
func relative(name string) string {
	here, _ := os.Getwd()
	short, _ := filepath.Rel(here, name)
	return cmp.Or(short, name)
}
