package console

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// InterruptedCode is the exit code after Ctrl-C.
const InterruptedCode = 130

// timeToCleanUp is how long the work may go on after SIGTERM or SIGHUP.
const timeToCleanUp = 2 * time.Second

// CatchSignals makes Ctrl-C, SIGTERM and SIGHUP cancel the work in progress.
// If there is no such work, or it has been cancelled already, they end the process.
func (c *Console) CatchSignals() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if s == os.Interrupt || !signal.Ignored(s) { // For example, nohup makes a process ignore SIGHUP.
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			c.lastSignal.Store(&s)
			if !c.interrupt() {
				c.Exit(InterruptedCode)
			}
			if c.IsTerminating() {
				time.AfterFunc(timeToCleanUp, func() { c.Exit(InterruptedCode) })
			}
		}
	}()
}

// IsTerminating reports whether a signal has told the whole process to end. Ctrl-C only stops the current work.
func (c *Console) IsTerminating() bool {
	s := c.lastSignal.Load()
	return s != nil && *s != os.Interrupt
}

// Exit restores the terminal and ends the process. If a signal is the reason, the process ends by that signal.
// A shell sees this, and stops its own loop too.
func (c *Console) Exit(code int) {
	c.RestoreTerminal()
	if s := c.lastSignal.Load(); s != nil && (code == InterruptedCode || c.IsTerminating()) {
		sendToSelf(*s)
	}
	os.Exit(code)
}

// sendToSelf returns only if the signal cannot be sent, or is ignored.
func sendToSelf(s os.Signal) {
	signal.Reset(s)
	self, err := os.FindProcess(os.Getpid())
	if err == nil {
		err = self.Signal(s)
	}
	if err == nil {
		time.Sleep(100 * time.Millisecond) // The signal needs a moment to arrive.
	}
}

// interrupt cancels the work in progress, and reports whether there was any.
func (c *Console) interrupt() bool {
	cancel := c.cancelWork.Swap(nil)
	if cancel != nil {
		(*cancel)()
	}
	return cancel != nil
}

// Busy returns the context for work that Ctrl-C should cancel. The caller must call done after the work.
func (c *Console) Busy() (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	c.cancelWork.Store(&cancel)
	return ctx, func() { c.interrupt() }
}
