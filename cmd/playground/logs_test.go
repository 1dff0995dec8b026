package main

import "strings"

const (
	rightLog = "ExeStack: [v = 2; Print(v)]\nSymTable: {}\nOut: []\n\nExeStack: []\nSymTable: {v=2}\nOut: [2]\n"
	agrees   = "Your log agrees with the rules"
)

func logs(p playground) {
	p.pick("examples", "collector")
	p.Contains("#cause", "Likely cause")
	p.Shows(".logged .marked span:not(.value), .expected .marked span:not(.value)", "1|none|1|20")
	p.OnScreen("#cause", ".logged .marked", ".expected .marked")
	p.audit()
	p.Click("#blamed button")
	p.Shows("#rule", "NewStmt")
	p.Visible("#rule", true)

	// The program of an example or of another log is replaced, and nothing is saved.
	p.pasteLog(rightLog)
	p.Shows("#verdict h2", agrees)
	p.Contains(".cm-content", "Print(v)")
	p.hasDrafts(0)

	// The student's own program stays.
	p.replace("v = 3; Print(v)")
	p.pasteLog(rightLog)
	p.Contains("#cause", "another program")
	p.Shows(".cm-line", "v = 3; Print(v)")
	p.Click("#do-compare-own")
	p.Shows("#verdict h2", agrees)
	p.hasDrafts(1)
	p.Expect("Object.values(localStorage).some(value => value.includes('&log='))", "false")
	p.undo()
	p.Shows(".cm-line", "v = 3; Print(v)")

	// The run follows a log's order of threads, but the mode does not change.
	p.pick("drafts", "New program")
	p.pasteLog("Id: 1\nExeStack: [fork(Print(1)); Print(2)]\nSymTable: {}\nOut: []\n\n" +
		"Id: 2\nExeStack: []\nSymTable: {}\nOut: [1]\n\nId: 1\nExeStack: []\nSymTable: {}\nOut: [1, 2]\n")
	p.Shows("#verdict h2", agrees)
	p.show("steps")
	p.Shows(".printed", "1|2")
	p.Contains("#order-text", "in the log")
	p.Shows("#order :checked", "In rounds")
	p.Click("#do-default-order")
	p.Shows("#output", "2\n1\n")
}

func droppedFiles(p playground) {
	const reader = `openRFile(f, "C:\lab\t.txt"); readFile(f, v)`
	const log = "ExeStack: [" + reader + "]\nSymTable: {}\nOut: []\n\nExeStack: []\nSymTable: {f=1, v=7}\nOut: []\n"
	p.show("log")
	p.typeOver("#log", "typed by hand")
	p.drop(file{"log.txt", log})
	p.Contains("#verdict", "the data file t.txt")
	p.drop(file{"t.txt", "7\r\n"})
	p.Shows("#verdict h2", agrees)
	p.pick("drafts", "// ")
	p.hasValue("#log", "typed by hand")

	p.drop(file{"a.log", rightLog + strings.Repeat("\n", 100_000)}, file{"a.txt", "v = 2 // mine\nPrint(v)"},
		file{"b.log", "x"}, file{"c.pdf", "%PDF\x00"})
	p.Shows("#verdict h2", agrees)
	p.Contains(".cm-content", "// mine")
	p.Contains("#notice", "b.log was not opened")
	p.Contains("#notice", "c.pdf is not a text file")
	p.Contains("#log-unsaved", "100,008 lines")
	p.Click("#do-clear-log")

	p.drop(file{"MINUS.WHILE", "x := 3 - 6"})
	p.Shows(".cm-line", "x := 3 - 6")
	p.Click("#do-run")
	p.Shows("#output", "{x=-3}\n")

	p.replace("ExeStack: [v = 2] SymTable: {}")
	p.Click("#do-read-log")
	p.hasValue("#log", "ExeStack: [v = 2] SymTable: {}")
}
