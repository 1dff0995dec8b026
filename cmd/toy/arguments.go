package main

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/grammar"
)

// This file changes how kong reads the command line: flags may come after
// files, "toy help run" works, and values are checked more strictly.

// parse parses the arguments. Without arguments, it shows the help.
func parse(parser *kong.Kong, args []string) (*kong.Context, error) {
	if len(args) == 0 {
		args = []string{"help"}
	}
	if args[0] == "help" {
		args = append(slices.Clone(args[1:]), "--help")
	}
	args, err := flagsFirst(parser, args)
	if err != nil {
		return nil, err
	}
	return parser.Parse(args)
}

// commandName returns the command that args start with, or the default command. args must not be empty.
func commandName(parser *kong.Kong, args []string) string {
	if slices.Contains(commandNames(parser), args[0]) {
		return args[0]
	}
	return parser.Model.DefaultCmd.Name
}

func commandNames(parser *kong.Kong) (names []string) {
	for _, command := range parser.Model.Children {
		names = append(names, command.Name)
	}
	return names
}

// meantCommand returns the command whose name is closest to a mistyped word, or "" if none is close.
func meantCommand(word string) string { return grammar.Closest(word, commandNames(kong.Must(&cli{}))) }

// flagsFirst moves the flags before the files, because kong ends a list of files
// at the first flag. It fails if a flag that needs a value has none.
func flagsFirst(parser *kong.Kong, args []string) ([]string, error) {
	name := commandName(parser, args)
	if name == "java" {
		return args, nil // Its subcommands have their own flags, and none takes a list of files.
	}
	takesValue := flagsOf(parser, name)
	var flags, others []string
	if args[0] == name {
		flags = append(flags, name)
		args = args[1:]
	}
	for ; len(args) > 0 && args[0] != "--"; args = args[1:] {
		switch arg := args[0]; {
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			others = append(others, arg)
		case len(args) > 1 && (takesValue[arg] || lastShortFlagTakesValue(arg, takesValue)):
			next, _, _ := strings.Cut(args[1], "=")
			if _, isFlag := takesValue[next]; isFlag {
				return nil, fmt.Errorf("%s needs a value, but the flag %s follows it", arg, args[1])
			}
			flags = append(flags, arg, args[1])
			args = args[1:]
		case takesValue[arg]:
			return nil, fmt.Errorf("%s needs a value", arg)
		default:
			flags = append(flags, arg)
		}
	}
	if len(args) > 0 { // Everything after "--" is a file.
		others = slices.Concat([]string{"--"}, others, args[1:])
	}
	return append(flags, files.Expand(others)...), nil
}

// flagsOf returns the long and short flags of a command, and for each whether it takes a value.
func flagsOf(parser *kong.Kong, name string) map[string]bool {
	takesValue := map[string]bool{}
	var add func(node *kong.Node)
	add = func(node *kong.Node) {
		for _, flag := range node.Flags {
			takesValue["--"+flag.Name] = !flag.IsBool()
			takesValue["-"+string(flag.Short)] = !flag.IsBool()
		}
		for _, child := range node.Children {
			if node != parser.Model.Node || child.Name == name {
				add(child)
			}
		}
	}
	add(parser.Model.Node)
	return takesValue
}

// lastShortFlagTakesValue reports whether arg is a group of short flags, such as -vj,
// in which only the last one takes a value.
func lastShortFlagTakesValue(arg string, takesValue map[string]bool) bool {
	letters := arg[1:]
	first := strings.IndexFunc(letters, func(r rune) bool { return takesValue["-"+string(r)] })
	return letters[0] != '-' && first == len(letters)-1
}

// mappers tell kong how to read the values of flags and arguments.
func mappers() []kong.Option {
	return []kong.Option{
		kong.KindMapper(reflect.String, newMapper(setString)),
		kong.KindMapper(reflect.Int64, newMapper(setCount)),
		kong.NamedMapper("existingdir", newMapper(setFolder)),
	}
}

func newMapper(set func(text string, target reflect.Value) error) kong.MapperFunc {
	return func(ctx *kong.DecodeContext, target reflect.Value) error {
		token, err := ctx.Scan.PopValue("value")
		if err != nil {
			return err
		}
		return set(token.String(), target)
	}
}

// setString keeps the exact bytes. kong would damage a file name that is not UTF-8.
func setString(text string, target reflect.Value) error {
	target.SetString(text)
	return nil
}

// setCount accepts 1,000 and 1_000. It reads 010 as ten, where kong would read it as an octal number.
func setCount(text string, target reflect.Value) error {
	n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(text), 10, 64)
	if err != nil || n < 0 {
		return fmt.Errorf("expected a whole number that is not negative, but got '%s'", grammar.Excerpt(text))
	}
	target.SetInt(n)
	return nil
}

func setFolder(text string, target reflect.Value) error {
	if !files.IsFolder(text) {
		return fmt.Errorf("there is no folder %s", text)
	}
	target.SetString(text)
	return nil
}
