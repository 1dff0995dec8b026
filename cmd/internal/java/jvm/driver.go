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

// archiveName is the file in which Java keeps the compiler's classes ready to use. It is written when the driver is
// compiled. Java ignores an archive that is missing or does not fit.
const archiveName = "compiler.jsa"

// quickStart holds the options that make Java start fast. They suit runs of a few seconds.
func quickStart() []string {
	return []string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"}
}

// A Driver is the Java process that runs the student's code. It starts at the first request, and starts again after
// a program has ended it. It is not safe for concurrent use.
type Driver struct {
	jdk     JDK
	cache   Cache
	scratch string // the folder that the process deletes if toy is killed
	folder  string // the current folder of the process
	classes string // of the driver itself; empty until it is compiled

	process  *exec.Cmd // nil if none is running
	requests io.WriteCloser
	answers  *bufio.Reader
	messages bytes.Buffer

	// finished holds the outcomes of runs that need not be repeated, by their requests. The search for the student's
	// classes runs many checks that the test then runs too.
	finished map[string]Outcome
}

// NewDriver returns a driver that works in a folder inside a scratch folder. If toy is killed, the driver deletes the
// whole scratch folder. The caller must call Stop.
func NewDriver(jdk JDK, cache Cache, scratch, folder string) *Driver {
	return &Driver{jdk: jdk, cache: cache, scratch: scratch, folder: folder, finished: map[string]Outcome{}}
}

// JDK returns the JDK that the driver uses.
func (d *Driver) JDK() JDK { return d.jdk }

// Stop ends the process, if one is running.
func (d *Driver) Stop() {
	if d.process != nil {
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
	if err := d.start(ctx); err != nil {
		return *new(Answer), err
	}
	return exchange[Answer](ctx, d, request.Encode()+"\n", patience)
}

// exchange writes a text to the running process, and decodes its next answer.
func exchange[Answer any](ctx context.Context, d *Driver, text string, patience time.Duration) (Answer, error) {
	var answer Answer
	limited, cancel := context.WithTimeoutCause(ctx, patience, errSilent)
	defer cancel()
	process := d.process.Process
	keepAlive := context.AfterFunc(limited, func() { _ = process.Kill() })
	defer keepAlive()

	const maxPrinted = 2000
	var printed []byte // Java prints some of its errors among the answers
	_, err := io.WriteString(d.requests, text)
	for err == nil {
		var line string
		line, err = d.answers.ReadString('\n')
		text, isAnswer := strings.CutPrefix(line, answerPrefix)
		if isAnswer && err == nil {
			err = json.Unmarshal([]byte(text), &answer)
			return answer, err
		}
		printed = append(printed, line[:min(len(line), max(0, maxPrinted-len(printed)))]...)
	}
	d.Stop()
	if limited.Err() != nil {
		return answer, context.Cause(limited)
	}
	return answer, fmt.Errorf("%w. %s", errEnded, bytes.TrimSpace(append(printed, d.messages.Bytes()...)))
}

func (d *Driver) start(ctx context.Context) error {
	if d.process != nil {
		return nil
	}
	err := d.compileDriver(ctx)
	if err != nil {
		return err
	}
	options := []string{
		"-XX:SharedArchiveFile=" + filepath.Join(d.classes, archiveName),
		"-Xmx512m", "-Xmn64m", "-XX:MetaspaceSize=96m", "--enable-preview", "-Djava.awt.headless=true",
		// The classes come from our own compiler, so they need not be verified again for each check.
		"-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote",
	}
	program := []string{"-cp", d.classes, "toydriver.Driver", d.scratch}
	process := d.jdk.command(context.WithoutCancel(ctx), "java", slices.Concat(quickStart(), options, program)...)
	detach(process)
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
	if _, err := exchange[struct{}](ctx, d, "", compilePatience); err != nil {
		return fmt.Errorf("cannot start the Java in %s: %w", d.jdk.Bin, err)
	}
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
	key := Key(append(texts, archiveName)...)
	if entry, found := d.cache.Load(key); found {
		d.classes = entry.Folder
		return nil
	}
	var err error
	d.classes, err = d.cache.NewFolder()
	if err != nil {
		return err
	}
	if err := os.CopyFS(d.classes, driverSources); err != nil {
		return err
	}
	arguments := []string{"-proc:none", "-XDstringConcat=inline", "-cp", ".", "-d", "."}
	for _, option := range append(quickStart(), "-XX:ArchiveClassesAtExit="+archiveName) {
		arguments = append(arguments, "-J"+option)
	}
	javac := d.jdk.command(ctx, "javac", append(arguments, paths...)...)
	javac.Dir = d.classes
	output, err := javac.CombinedOutput()
	if err != nil {
		return fmt.Errorf("the Java compiler in %s does not work: %w\n%s", d.jdk.Bin, err, output)
	}
	Store(d.cache, key, d.classes, "driver")
	return nil
}
