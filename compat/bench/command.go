package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// compareCommand times the built command on the folder's files, against itself on one core.
func compareCommand() {
	scratch := must(os.MkdirTemp("", "domq"))
	defer func() { check(os.RemoveAll(scratch)) }()
	binary := filepath.Join(scratch, "domq.exe")
	build := exec.Command("go", "build", "-o", binary, "./cmd/domq")
	build.Dir = "../.."
	check(build.Run())

	files := repeated(must(filepath.Glob(filepath.Join(*folder, "*.html"))))
	domq := func(cores int) {
		cmd := exec.Command(binary, append([]string{"--attr", "href", "*"}, files...)...)
		cmd.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", cores))
		check(cmd.Run())
	}
	r := newRace()
	for round := range *rounds {
		r.time(round, 1, func() { domq(1) }, func() { domq(runtime.NumCPU()) })
	}
	fmt.Println("µs a file: one core, all cores")
	fmt.Printf("%-30s %s\n", "domq --attr href", r.summary(len(files)))
}
