package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// release is stamped in by scripts/release and the Dockerfile.
var release string

// shortVersion is the release, or else the commit, as far as Go recorded it.
func shortVersion() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development build"
}

func version() string {
	return fmt.Sprintf("%s (%s, %s/%s)", shortVersion(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
