//go:build js

// Wasm is the playground's interpreter. It runs in a worker, and adds the function answer to the worker's scope.
package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"

	"github.com/toy/toy/cmd/internal/playground/engine"
)

func main() {
	// WebAssembly has one thread, so the garbage collector stops all work. We let it run less often while there is
	// enough memory.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(512 << 20)

	var e engine.Engine
	requests := make(chan js.Value, 1)
	// A callback must not block, but the engine waits for timers. So the callback only passes the request on.
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		requests <- args[0]
		return nil
	}))
	for request := range requests {
		message := request.String()
		reserveMemory(len(message))
		js.Global().Call("postMessage", e.Answer(message))
	}
}

// reserveMemory makes the heap grow at once to the size that a long request will need.
// Go would make it grow in many small steps, and a browser collects its own garbage at each.
func reserveMemory(requestSize int) {
	const longRequest, bytesPerByte, maxReserved = 200_000, 40, 256 << 20
	if requestSize > longRequest {
		runtime.KeepAlive(make([]byte, min(bytesPerByte*requestSize, maxReserved)))
		runtime.GC()
	}
}
