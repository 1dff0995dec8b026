// Package completion lets a shell complete toy's commands, flags and values when the user presses Tab.
//
// The shell loads a short script. At each Tab, the script runs toy with the command line so far in the
// environment variable COMP_LINE. toy then prints the words that fit, which it finds in kong's model of the
// commands. If no word fits, the shell completes a file name. The shell does that best, because it knows its
// own rules for spaces, quotes and "~".
package completion

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/grammar"
)

// LineVariable is the environment variable in which the scripts give the command line, up to the cursor.
const LineVariable = "COMP_LINE"

// Each script asks the toy that the user has typed, which may be a path such as ../bin/toy.
// bash takes "=" as the end of a word, so it wants only the value of "--format=json".
const bashScript = `_toy() {
    COMPREPLY=($(COMP_LINE="${COMP_LINE:0:COMP_POINT}" "${1/#\~/$HOME}" 2>/dev/null))
    COMPREPLY=("${COMPREPLY[@]#*=}")
}
complete -o default -F _toy toy
`

const zshScript = `_toy() {
    local -a found
    found=($(COMP_LINE="${words[1,CURRENT-1]} $PREFIX" ${~words[1]} 2>/dev/null))
    if (( $#found )); then
        compadd -- $found
    else
        compset -P '--*='
        _files
    fi
}
compdef _toy toy
`

const fishScript = `function __toy_words
    set -l program (string replace -r '^~' $HOME -- (commandline -opc)[1])
    env COMP_LINE=(commandline -cp | string join ' ') $program 2>/dev/null
end
complete -f -c toy -n '__toy_words | string length -q' -a '(__toy_words)'
`

// Script returns the script for bash, zsh or fish. For any other shell it returns "".
func Script(shell string) string {
	return map[string]string{"bash": bashScript, "zsh": zshScript, "fish": fishScript}[shell]
}

// Words returns the ways to complete the last word of a command line. It never returns file names.
// A flag or an argument gets its values from the tag enum or the tag complete, or from being a language.
func Words(app *kong.Application, line string) []string {
	words := strings.Fields(line)
	if strings.HasSuffix(line, " ") {
		words = append(words, "")
	}
	if len(words) < 2 || slices.Contains(words[:len(words)-1], "--") {
		return nil
	}
	last := words[len(words)-1]
	return slices.DeleteFunc(candidates(app, words[1:len(words)-1], last), func(word string) bool {
		return !strings.HasPrefix(word, last)
	})
}

// candidates returns all words that may follow the earlier ones, if they are of the same kind as last.
func candidates(app *kong.Application, earlier []string, last string) []string {
	command, args := findCommand(app.Node, earlier)
	flags := slices.Concat(command.AllFlags(true)...)
	if command.DefaultCmd != nil {
		flags = append(flags, command.DefaultCmd.Flags...)
	}
	flagName, _, hasValue := strings.Cut(last, "=")
	switch {
	case len(args) > 0 && flagWithValue(flags, args[len(args)-1]) != nil:
		return values(flagWithValue(flags, args[len(args)-1]), "")
	case hasValue && flagWithValue(flags, flagName) != nil:
		return values(flagWithValue(flags, flagName), flagName+"=")
	case strings.HasPrefix(last, "-"):
		return flagNames(flags)
	case len(args) > 0:
		return nil
	case len(command.Positional) > 0:
		return values(command.Positional[0], "")
	}
	var names []string
	for _, child := range command.Children {
		names = append(names, child.Name)
	}
	return names
}

// findCommand follows the names of commands at the start of words. It also returns the words after them.
func findCommand(node *kong.Node, words []string) (*kong.Node, []string) {
	for _, child := range node.Children {
		if len(words) > 0 && child.Name == words[0] {
			return findCommand(child, words[1:])
		}
	}
	return node, words
}

// flagWithValue returns the flag that a word names, if that flag takes a value. Otherwise it returns nil.
func flagWithValue(flags []*kong.Flag, word string) *kong.Value {
	for _, flag := range flags {
		if !flag.IsBool() && (word == "--"+flag.Name || word == "-"+string(flag.Short)) {
			return flag.Value
		}
	}
	return nil
}

func flagNames(flags []*kong.Flag) []string {
	var names []string
	for _, flag := range flags {
		names = append(names, "--"+flag.Name)
	}
	return names
}

// values returns the known values of a flag or an argument, each with a prefix.
func values(value *kong.Value, prefix string) []string {
	var words []string
	for word := range strings.SplitSeq(value.Enum+","+value.Tag.Get("complete"), ",") {
		if word != "" {
			words = append(words, prefix+word)
		}
	}
	if _, isLanguage := value.Target.Interface().(grammar.Lang); isLanguage {
		for _, lang := range grammar.Languages() {
			words = append(words, prefix+string(lang))
		}
	}
	return words
}
