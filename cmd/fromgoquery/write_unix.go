//go:build unix

package main

import (
	"io/fs"
	"os"
	"syscall"
)

func hasHardLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyOwner gives file the owner and group of another, as far as the user may.
func copyOwner(from fs.FileInfo, file *os.File) {
	stat := from.Sys().(*syscall.Stat_t)
	_ = file.Chown(int(stat.Uid), int(stat.Gid))
}
