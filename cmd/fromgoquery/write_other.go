//go:build !unix

package main

import (
	"io/fs"
	"os"
)

func hasHardLinks(fs.FileInfo) bool { return false }

func copyOwner(fs.FileInfo, *os.File) {}
