// Package tagged has a mistake only with the build tags e2e and slow.
package tagged
