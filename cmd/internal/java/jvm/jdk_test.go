package jvm

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/alecthomas/assert/v2"
)

func fakeJDK(t *testing.T, home, version string) string {
	t.Helper()
	assert.NoError(t, os.MkdirAll(filepath.Join(home, "bin"), 0o700))
	assert.NoError(t, os.WriteFile(filepath.Join(home, "bin", executable("javac")), nil, 0o600))
	assert.NoError(t, os.WriteFile(filepath.Join(home, "release"), []byte(`JAVA_VERSION="`+version+`"`), 0o600))
	return home
}

func TestFindJDKPrefersTheNewest(t *testing.T) {
	user := t.TempDir()
	t.Setenv("HOME", user)
	t.Setenv("USERPROFILE", user)
	t.Setenv("PATH", "")
	t.Setenv("JAVA_HOME", "")
	problem := func(chosen string) string {
		_, err := FindJDK(t.Context(), chosen)
		assert.Error(t, err)
		return err.Error()
	}
	version := func(chosen string) int {
		jdk, err := FindJDK(t.Context(), chosen)
		assert.NoError(t, err)
		return jdk.Version
	}
	assert.Contains(t, problem(""), "no JDK was found")
	assert.Contains(t, problem(user), "there is no JDK in")

	t.Setenv("JAVA_HOME", fakeJDK(t, t.TempDir(), "1.8.0_292"))
	assert.Contains(t, problem(""), "it has version 8")

	onPath := fakeJDK(t, t.TempDir(), "17.0.2")
	t.Setenv("PATH", filepath.Join(onPath, "bin"))
	assert.Equal(t, 17, version(""))

	fakeJDK(t, filepath.Join(user, ".jdks", "openjdk-23"), "23")
	assert.Equal(t, 23, version(""))
	assert.Equal(t, 17, version(onPath))
}
