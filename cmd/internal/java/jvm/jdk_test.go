package jvm

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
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

func TestTheNewestJDKComesFirst(t *testing.T) {
	user, system := t.TempDir(), t.TempDir()
	t.Setenv("HOME", user)
	t.Setenv("USERPROFILE", user)
	t.Setenv("PATH", "")
	t.Setenv("JAVA_HOME", fakeJDK(t, t.TempDir(), "a stub without a version"))
	found := func() string {
		jdks, err := pickJDKs(jdksIn(t.Context(), usualFolders([]string{system})))
		if err != nil {
			return err.Error()
		}
		var versions []int
		for _, jdk := range jdks {
			versions = append(versions, jdk.Version)
		}
		return fmt.Sprint(versions)
	}
	assert.Contains(t, found(), "no JDK was found")

	t.Setenv("JAVA_HOME", fakeJDK(t, t.TempDir(), "1.8.0_292"))
	assert.Contains(t, found(), "it has version 8")

	onPath := fakeJDK(t, t.TempDir(), "17.0.2")
	t.Setenv("PATH", filepath.Join(onPath, "bin"))
	fakeJDK(t, filepath.Join(user, ".jdks", "openjdk-23"), "23")
	fakeJDK(t, filepath.Join(user, ".sdkman", "candidates", "java", "17-tem"), "17")
	fakeJDK(t, filepath.Join(system, "temurin-21"), "21")
	assert.Equal(t, "[23 17 21]", found())

	chosen, err := FindJDKs(t.Context(), onPath)
	assert.NoError(t, err)
	assert.Equal(t, []JDK{{filepath.Join(onPath, "bin"), 17}}, chosen)
	_, err = FindJDKs(t.Context(), user)
	assert.EqualError(t, err, "there is no JDK in "+user+": give --jdk the folder that holds bin/javac")
}

func TestJavaGetsNoOptionsFromTheEnvironment(t *testing.T) {
	t.Setenv("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
	t.Setenv("_JAVA_OPTIONS", "-Xms1g")
	t.Setenv("OTHER_OPTIONS", "kept")
	environment := strings.Join(JDK{}.command(t.Context(), "java").Env, "\n")
	assert.NotContains(t, environment, "UseG1GC")
	assert.NotContains(t, environment, "-Xms1g")
	assert.Contains(t, environment, "OTHER_OPTIONS=kept")
}
