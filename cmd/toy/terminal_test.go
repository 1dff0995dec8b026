//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/alecthomas/assert/v2"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// A session is a program that runs on a pseudo-terminal.
type session struct {
	t             *testing.T
	cmd           *exec.Cmd
	keyboard, tty *os.File
	screen        chan string
	unread, all   string
}

func startSession(t *testing.T, home, terminal string, args ...string) *session {
	return startOnTerminal(t, home, terminal, exec.Command("toy", args...))
}

func startOnTerminal(t *testing.T, home, terminal string, cmd *exec.Cmd) *session {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skip("there is no pseudo-terminal:", err)
	}
	assert.NoError(t, pty.Setsize(tty, &pty.Winsize{Rows: 40, Cols: 100}))
	s := &session{t: t, cmd: cmd, keyboard: keyboard, tty: tty, screen: make(chan string, 1<<16)}
	s.cmd.Dir = home
	s.cmd.Env = append(cmd.Environ(), "NO_COLOR=1", "TERM="+terminal, "HOME="+home, "XDG_CACHE_HOME="+home)
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = tty, tty, tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	assert.NoError(t, s.cmd.Start())
	t.Cleanup(func() { _, _, _ = s.cmd.Process.Kill(), tty.Close(), keyboard.Close() })
	go func() {
		buffer := make([]byte, 4096)
		for n, err := keyboard.Read(buffer); err == nil; n, err = keyboard.Read(buffer) {
			s.screen <- strings.ReplaceAll(string(buffer[:n]), "\r", "")
		}
	}()
	return s
}

// answer types keys, and waits until the screen has gone on to show text.
func (s *session) answer(keys, text string) {
	s.t.Helper()
	_, err := s.keyboard.WriteString(keys)
	assert.NoError(s.t, err)
	for !strings.Contains(s.unread, text) {
		select {
		case more := <-s.screen:
			s.unread, s.all = s.unread+more, s.all+more
		case <-time.After(time.Minute):
			s.t.Fatalf("%q never came, in %q", text, s.all)
		}
	}
	_, s.unread, _ = strings.Cut(s.unread, text)
}

func (s *session) signalThatEndedIt() syscall.Signal {
	_ = s.cmd.Wait() // the state says how it ended
	return s.cmd.ProcessState.Sys().(syscall.WaitStatus).Signal()
}

func TestTheREPLOnATerminal(t *testing.T) {
	home := t.TempDir()
	s := startSession(t, home, "xterm", "repl")
	s.answer("", "> ")
	s.answer("int\tn = 4\r\nif (n > 0) {\r\n\r\nPrint(25 * 2)\r\n}\r\nelse {\r\nPrint(30 * 2)\r\n}\r\n", "\n50\n> ")
	s.answer("else {\r", "... ")
	s.answer("Print(35 * 2)\r", "... ")
	s.answer("}\r", "belongs to no if")
	s.answer("", "\n> ")
	s.answer("n"+strings.Repeat(" + 1", 3000)+"\r", "\n3004\n> ")
	s.answer("\x1b", "")
	s.answer("2 * 3\x1b[1~1\r", "\n36\n> ")
	s.answer("half a line\x03", "\n> ")
	s.answer("Print(n * 3); while (true) {nop}\r", "\n12\n")
	s.answer("\x03", "interrupted")
	s.answer("help\r", ":load FILE")
	s.answer("11 * 11\r", "\n121\n> ")
	s.answer("\x04", "\n")
	assert.NoError(t, s.cmd.Wait())
	assert.False(t, strings.Contains(s.all, "\n60\n") || strings.Contains(s.all, "\n70\n"), s.all)

	s = startSession(t, home, "xterm", "repl")
	s.answer("", "> ")
	s.answer("\x1b[A\r", "\n121\n> ")
}

func TestASignalLeavesTheTerminalAsItWas(t *testing.T) {
	s := startSession(t, t.TempDir(), "xterm", "repl")
	s.answer("", "> ")
	raw, err := term.GetState(int(s.keyboard.Fd()))
	assert.NoError(t, err)
	assert.NoError(t, s.cmd.Process.Signal(syscall.SIGTERM))
	assert.Equal(t, syscall.SIGTERM, s.signalThatEndedIt())
	after, err := term.GetState(int(s.keyboard.Fd()))
	assert.True(t, err != nil || *after != *raw)
}

func TestCtrlCEndsARunAsAShellExpects(t *testing.T) {
	s := startSession(t, t.TempDir(), "xterm", "run", "-e", "Print(6 * 7); while (1) {nop}")
	s.answer("", "42\n")
	s.answer("\x03", "interrupted here")
	assert.Equal(t, syscall.SIGINT, s.signalThatEndedIt())
}

func TestTheDebuggerOnADumbTerminal(t *testing.T) {
	s := startSession(t, t.TempDir(), "dumb", "debug", "-e", "a = 1; b = 2; Print(a + b)")
	s.answer("", "(toy) ")
	s.answer("step\r", "step 1,")
	s.answer("\r", "a: new, 1")
	s.answer("quit\r", "quit")
	assert.NoError(t, s.cmd.Wait())
	assert.NotContains(t, s.all, "\x1b")
}

func TestTheMenuOnATerminal(t *testing.T) {
	home := t.TempDir()
	s := startSession(t, home, "xterm", "menu")
	for _, turn := range [][2]string{
		{"", "Main menu"}, {"1", "Which Toy?"}, {"1", "The first statement"},
		{"2", "name:"}, {"a", "So far: a = □"}, {"0", "name:"}, {"b", "So far: b = □"},
		{"3", "The operator"}, {"1", "So far: b = (□ + □)"}, {"<", "The operator"}, {"<", "The value"},
		{"6 * 7", "And now?"}, {"1", "Main menu"}, {"0", "Not saved: program1"}, {"1", "Main menu"},
		{"10", "The file's name"}, {"mine", "Saved as mine.toy"},
	} {
		s.answer(strings.TrimPrefix(turn[0]+"\r", "\r"), turn[1])
		s.answer("", "> ")
	}
	s.answer("0\r", "0")
	assert.NoError(t, s.cmd.Wait())
	saved, err := os.ReadFile(filepath.Join(home, "mine.toy"))
	assert.NoError(t, err)
	assert.Equal(t, "b=6 * 7\n", string(saved))
}

func TestAnInterruptedSuiteSaysSoAndLeavesNoChild(t *testing.T) {
	home := t.TempDir()
	for name, text := range map[string]string{
		"a.toy": "echo 1\n# // out: 1",
		"b.toy": "echo $$ >pid; echo waiting >$SCREEN; exec sleep 600\n# // out: 1",
	} {
		assert.NoError(t, os.WriteFile(filepath.Join(home, name), []byte(text), 0o644))
	}
	for format, want := range map[string]string{
		"tap": "Bail out! interrupted: 1 of 2", "junit": `type="interrupted"`, "json": `"not_run":["b.toy"]`,
	} {
		const shell = "env SCREEN=/dev/tty sh"
		s := startSession(t, home, "xterm", "test", ".", "-j", "1", "--format", format, "--exec", shell)
		s.answer("", "waiting")
		assert.NoError(t, s.cmd.Process.Signal(syscall.SIGHUP))
		s.answer("", want)
		assert.Equal(t, syscall.SIGHUP, s.signalThatEndedIt())
		assert.Error(t, exec.Command("sh", "-c", "kill -0 $(cat "+filepath.Join(home, "pid")+")").Run())
	}
}

// Each line is completed with Tab, and then run. Its output shows that the completion was right.
func TestCompletionInRealShells(t *testing.T) {
	for shell, c := range map[string]struct{ flags, setUp, clearPath string }{
		"bash": {"--norc -i", `eval "$(toy completion bash)"`, "PATH=/nowhere"},
		"zsh":  {"-f -i", "autoload compinit; compinit -u -D; source <(toy completion zsh)", "PATH=/nowhere"},
		"fish": {"--no-config -i", "toy completion fish | source", "set PATH /usr/bin"},
	} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(err)
			}
			home := t.TempDir()
			for name, text := range map[string]string{
				"my prog.toy": "Print(1000 + 1)", "home.toy": "Print(1000 + 2)", "é日.toy": "x = 1000 + 3",
			} {
				assert.NoError(t, os.WriteFile(filepath.Join(home, name), []byte(text), 0o644))
			}
			cmd := exec.Command(shell, strings.Fields(c.flags)...)
			cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
			s := startOnTerminal(t, home, "dumb", cmd)
			s.answer(c.setUp+"; toy -e 'Print(1000 + 0)'\n", "1000\n")
			s.answer("toy ru\tmy\t\n", "1001\n")
			s.answer("toy run ~/ho\t\n", "1002\n")
			s.answer("toy run é\t--sta\t\n", "x->1003")
			s.answer("toy trace --format=js\t--lang unt\tho\t\n", `"printed":["1002"]`)
			s.answer("mkdir bin; ln -s $(which toy) bin/toy; "+c.clearPath+"; echo 100''3\n", "1003\n")
			s.answer("./bin/toy ru\thome.toy\n", "1002\n")
		})
	}
}
