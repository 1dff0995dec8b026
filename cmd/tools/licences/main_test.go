package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func TestEveryLinkedLibraryHasItsNotice(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is needed:", err)
	}
	var notices strings.Builder
	assert.NoError(t, write(&notices, "linux/amd64", "../../toy", nil))
	for _, want := range []string{"== Go\n", "== github.com/alecthomas/kong\n", "Permission is hereby granted"} {
		assert.Contains(t, notices.String(), want)
	}
	assert.NotContains(t, notices.String(), "chromedp")
	assert.Error(t, write(&notices, "linux/amd64", "../../toy", []string{t.TempDir()}))
}
