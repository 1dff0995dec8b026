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

// grace is how long work has to end by itself once the process is told to stop.
const grace = 2 * time.Second

// hangUp is SIGHUP, for which WebAssembly has no name.
const hangUp = syscall.Signal(1)

// CatchSignals makes Ctrl-C, SIGTERM and SIGHUP cancel the work in progress.
// If there is none, or it has been cancelled already, the process dies.
func (c *Console) CatchSignals() {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, hangUp} {
		if s == os.Interrupt || !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			c.signal.Store(&s)
			if !c.Interrupt() {
				c.Exit(InterruptedCode)
			}
			if c.Stopping() {
				time.AfterFunc(grace, func() { c.Exit(InterruptedCode) })
			}
		}
	}()
}

// Stopping reports whether the process has been told to end, and not only to stop its work.
func (c *Console) Stopping() bool {
	s := c.signal.Load()
	return s != nil && *s != os.Interrupt
}

// Exit gives the terminal back and ends the process. If a signal is the reason,
// the process dies of it, so that a shell's loop stops too.
func (c *Console) Exit(code int) {
	c.cook()
	if s := c.signal.Load(); s != nil && (code == InterruptedCode || c.Stopping()) {
		signal.Reset(*s)
		if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(*s) == nil {
			time.Sleep(100 * time.Millisecond) // it is delivered at once, unless it is ignored
		}
	}
	os.Exit(code)
}

// Interrupt cancels the work in progress, and reports whether there was any.
func (c *Console) Interrupt() bool {
	cancel := c.cancel.Swap(nil)
	if cancel != nil {
		(*cancel)()
	}
	return cancel != nil
}

// Busy begins work that Ctrl-C is to cancel. The caller must call done after it.
func (c *Console) Busy() (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(context.Background())
	c.cancel.Store(&cancel)
	return ctx, func() { c.Interrupt() }
}
