package main

import "testing"

func TestAnEmptyAddressIsLoopback(t *testing.T) {
	for _, args := range [][]string{nil, {"--listen", ""}} {
		t.Setenv("ALPHACUT_LISTEN", "")
		if f, err := parseFlags(args); err != nil || f.Listen != "localhost:8080" {
			t.Errorf("%v gives %+v, %v", args, f, err)
		}
	}
}
