package jvm

import (
	"bufio"
	"bytes"
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

//go:embed driver/*.java
var driverSources embed.FS

const answerPrefix = "toy-answer "

// quickStart holds the options that make Java start fast. They suit runs of a few seconds.
func quickStart() []string {
	return []string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"}
}

// A Driver is the Java process that runs the student's code. It starts at the first request, and starts again after
// a program has ended it. It is not safe for concurrent use.
type Driver struct {
	jdk     JDK
	cache   Cache
	folder  string // the current folder of the process
	classes string // of the driver itself; empty until it is compiled

	process  *exec.Cmd // nil if none is running
	requests io.WriteCloser
	answers  *bufio.Reader
	messages bytes.Buffer
}

// NewDriver returns a driver that works in the given folder. The caller must call Stop.
func NewDriver(jdk JDK, cache Cache, folder string) *Driver {
	return &Driver{jdk: jdk, cache: cache, folder: folder}
}

// Stop ends the process, if one is running.
func (d *Driver) Stop() {
	if d.process != nil {
		_ = d.requests.Close()
		_ = d.process.Process.Kill() // it may have ended already
		_ = d.process.Wait()
		d.process = nil
	}
}

var (
	errEnded  = errors.New("the Java process has ended")
	errSilent = errors.New("the Java process has not answered in time")
)

// ask sends one request and decodes the answer. It waits no longer than patience.
func ask[Answer any](ctx context.Context, d *Driver, request url.Values, patience time.Duration) (Answer, error) {
	var answer Answer
	if err := d.start(ctx); err != nil {
		return answer, err
	}
	limited, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	process := d.process.Process
	keepAlive := context.AfterFunc(limited, func() { _ = process.Kill() })
	defer keepAlive()

	_, err := io.WriteString(d.requests, request.Encode()+"\n")
	for err == nil {
		var line string
		line, err = d.answers.ReadString('\n')
		text, isAnswer := strings.CutPrefix(line, answerPrefix)
		if isAnswer && err == nil {
			err = json.Unmarshal([]byte(text), &answer)
			return answer, err
		}
	}
	d.Stop()
	if limited.Err() != nil {
		return answer, context.Cause(limited)
	}
	return answer, fmt.Errorf("%w. %s", errEnded, bytes.TrimSpace(d.messages.Bytes()))
}

func (d *Driver) start(ctx context.Context) error {
	if d.process != nil {
		return nil
	}
	err := d.compileDriver(ctx)
	if err != nil {
		return err
	}
	options := []string{"-Xmx512m", "--enable-preview", "-Djava.awt.headless=true"}
	program := []string{"-cp", d.classes, "toydriver.Driver"}
	process := exec.Command(d.jdk.tool("java"), slices.Concat(quickStart(), options, program)...)
	process.Dir = d.folder
	process.WaitDelay = time.Second
	d.messages.Reset()
	process.Stderr = &d.messages
	d.requests, err = process.StdinPipe()
	if err != nil {
		return err
	}
	answers, err := process.StdoutPipe()
	if err != nil {
		return err
	}
	if err := process.Start(); err != nil {
		return fmt.Errorf("cannot start Java: %w", err)
	}
	d.answers = bufio.NewReader(answers)
	d.process = process
	return nil
}

// compileDriver sets d.classes. It runs javac only if the cache does not have the driver.
func (d *Driver) compileDriver(ctx context.Context) error {
	paths, _ := fs.Glob(driverSources, "driver/*.java")
	texts := []string{d.jdk.Bin, fmt.Sprint(d.jdk.Version)}
	for _, path := range paths {
		text, _ := driverSources.ReadFile(path) // an embedded file is always there
		texts = append(texts, string(text))
	}
	key := Key(texts...)
	d.classes = string(d.cache.Load(key))
	_, err := os.Stat(filepath.Join(d.classes, "toydriver", "Driver.class"))
	if err == nil && d.classes != "" {
		return nil
	}
	d.classes, err = d.cache.NewFolder()
	if err != nil {
		return err
	}
	if err := os.CopyFS(d.classes, driverSources); err != nil {
		return err
	}
	arguments := []string{"-proc:none", "-XDstringConcat=inline", "-cp", ".", "-d", "."}
	for _, option := range quickStart() {
		arguments = append(arguments, "-J"+option)
	}
	javac := exec.CommandContext(ctx, d.jdk.tool("javac"), append(arguments, paths...)...)
	javac.Dir = d.classes
	output, err := javac.CombinedOutput()
	if err != nil {
		return fmt.Errorf("the Java compiler in %s does not work: %w\n%s", d.jdk.Bin, err, output)
	}
	d.cache.Store(key, []byte(d.classes))
	return nil
}
