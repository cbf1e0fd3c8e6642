package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// writeAll writes every file or, if one fails, puts the old text back into all.
func writeAll(files []*file) error {
	for i, f := range files {
		if err := os.WriteFile(f.path, f.after, 0); err != nil {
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

// printDiff has git compare the old and new texts, in two folders that it makes for that.
func printDiff(out io.Writer, files []*file) error {
	folder, err := os.MkdirTemp("", "fromgoquery")
	if err != nil || len(files) == 0 {
		return cmp.Or(err, os.Remove(folder))
	}
	defer func() { _ = os.RemoveAll(folder) }()
	for _, f := range files {
		for side, text := range map[string][]byte{"a": f.before, "b": f.after} {
			name := filepath.Join(folder, side, filepath.Join("/", relative(f.path)))
			if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o700), os.WriteFile(name, text, 0o600)); err != nil {
				return err
			}
		}
	}
	git := exec.Command("git", "--no-pager", "diff", "--no-index", "--no-prefix", "--no-ext-diff", "a", "b")
	git.Dir, git.Stdout = folder, out
	if err := git.Run(); git.ProcessState.ExitCode() != 1 { // 1 says that there are differences
		return fmt.Errorf("git diff: %w", err)
	}
	return nil
}

// requireDomq has go.mod, and any vendor folder, follow the new imports.
func requireDomq(root, checkout string) error {
	goMod, err := os.ReadFile(filepath.Join(root, "go.mod"))
	if err == nil && !bytes.Contains(goMod, []byte(domqPath)) {
		if checkout, _ = filepath.Abs(checkout); !exists(checkout, "sizzle") {
			return fmt.Errorf("go mod edit -replace %s=FOLDER && go mod tidy, with the folder of domq", domqPath)
		}
		_, err = goCommand(root, "mod", "edit", "-replace", domqPath+"="+checkout)
	}
	if err == nil {
		_, err = goCommand(root, "mod", "tidy", "-e") // -e goes on after a fault in a dependency's tests
	}
	if err == nil && exists(root, "vendor/modules.txt") {
		_, err = goCommand(root, "mod", "vendor")
	}
	return err
}

// ownCheckout returns the folder of domq that this command was built in.
func ownCheckout() string {
	_, source, _, _ := runtime.Caller(0)
	return filepath.Join(source, "..", "..", "..")
}

func goCommand(folder string, arguments ...string) (string, error) {
	var complaints strings.Builder
	command := exec.Command("go", arguments...)
	command.Dir, command.Stderr = folder, &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(arguments, " "), err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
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
