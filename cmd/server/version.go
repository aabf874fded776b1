package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
)

// release is stamped in by scripts/release and the Dockerfile.
var release string

// shortVersion is the release, or else the commit.
var shortVersion = sync.OnceValue(func() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	// "go run" records no commit, but its checkout is still there to ask.
	if _, file, _, _ := runtime.Caller(0); filepath.IsAbs(file) {
		if commit, err := exec.Command("git", "-C", filepath.Dir(file), "describe", "--tags", "--always").Output(); err == nil {
			return "dev-" + strings.TrimSpace(string(commit))
		}
	}
	return "dev"
})

func version() string {
	return fmt.Sprintf("%s (%s, %s/%s)", shortVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
