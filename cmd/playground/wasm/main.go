//go:build js

// The playground's interpreter, as WebAssembly. It gives its worker the function answer.
package main

import (
	"syscall/js"

	"github.com/toy/toy/cmd/playground/internal/engine"
)

func main() {
	var e engine.Engine
	requests := make(chan js.Value, 1)
	// A callback must not block, and the engine waits for its timers.
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		requests <- args[0]
		return nil
	}))
	for request := range requests {
		js.Global().Call("postMessage", e.Answer(request.String()))
	}
}
