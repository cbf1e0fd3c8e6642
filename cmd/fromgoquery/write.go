package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/version"
	"io"
	"os"
	"os/exec"
	"path/filepath"
)

// writeAll writes every file or, if one fails, puts the old text back into all.
func writeAll(files []*file) error {
	for i, f := range files {
		if err := cmp.Or(os.MkdirAll(filepath.Dir(f.path), 0o777), os.WriteFile(f.path, f.after, 0o666)); err != nil {
			for _, written := range files[:i+1] {
				if now, _ := os.ReadFile(written.path); !bytes.Equal(now, written.before) {
					err = errors.Join(err, os.WriteFile(written.path, written.before, 0))
				}
			}
			return fmt.Errorf("the files were put back as they were: %w", err)
		}
	}
	return nil
}

// printDiff has the diff command compare each file with its new text.
func printDiff(out io.Writer, files []*file) error {
	for _, f := range files {
		name := filepath.ToSlash(relative(f.path))
		diff := exec.Command("diff", "-uN", "-L", "a/"+name, "-L", "b/"+name, f.path, "-")
		diff.Stdin, diff.Stdout = bytes.NewReader(f.after), out
		if err := diff.Run(); diff.ProcessState.ExitCode() != 1 { // 1 says that there are differences
			return fmt.Errorf("diff: %w", err)
		}
	}
	return nil
}

// requireDomq has go.mod, and any vendor folder, follow the new imports.
func (m *module) requireDomq(checkout string) error {
	goMod, err := os.ReadFile(m.GoMod)
	if err == nil && !bytes.Contains(goMod, []byte(domqPath)) {
		if checkout, _ = filepath.Abs(checkout); !exists(checkout, "sizzle") {
			return fmt.Errorf("go mod edit -replace %s=FOLDER && go mod tidy, with the folder of domq", domqPath)
		}
		err = m.runGo("mod", "edit", "-replace", domqPath+"="+checkout)
	}
	if err == nil {
		err = m.runGo("mod", "tidy", "-e") // -e goes on after a fault in a dependency's tests
	}
	if err == nil && exists(m.Dir, "vendor/modules.txt") {
		err = m.runGo("mod", "vendor")
	}
	// go.mod now has domq's version of Go. From 1.24 on, go test refuses to run a package that has fmt.Errorf(text).
	if err == nil && version.Compare("go"+m.GoVersion, "go1.24") < 0 {
		_ = m.runGo("vet", "-printf", "-fix", "./...") // run reports a package that does not build
	}
	return err
}

func (m *module) runGo(arguments ...string) error {
	command := exec.Command("go", arguments...)
	command.Dir = m.Dir
	if output, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", command, err, output)
	}
	return nil
}

func exists(folder, name string) bool {
	_, err := os.Stat(filepath.Join(folder, name))
	return err == nil
}

// relative returns a file's name as seen from the working directory.
func relative(name string) string {
	here, _ := os.Getwd()
	short, _ := filepath.Rel(here, name)
	return cmp.Or(short, name)
}
