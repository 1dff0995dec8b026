package main

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/toy/toy/cmd/internal/files"
	"github.com/toy/toy/grammar"
)

// Where toy's command line is more forgiving, or more exact, than kong's default.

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

// commandName returns the command that args are for.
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

// meantCommand returns the command that word may be a slip for, or "".
func meantCommand(word string) string { return grammar.Closest(word, commandNames(kong.Must(&cli{}))) }

// flagsFirst moves the flags ahead of the files, because kong ends a list of
// files at the first flag. It refuses a flag that stands where a value should.
func flagsFirst(parser *kong.Kong, args []string) ([]string, error) {
	name := commandName(parser, args)
	takesValue := map[string]bool{}
	for _, flag := range slices.Concat(parser.Model.Flags, parser.Model.Children[slices.Index(commandNames(parser), name)].Flags) {
		takesValue["--"+flag.Name], takesValue["-"+string(flag.Short)] = !flag.IsBool(), !flag.IsBool()
	}
	var flags, others []string
	if args[0] == name {
		flags, args = []string{name}, args[1:]
	}
	for ; len(args) > 0 && args[0] != "--"; args = args[1:] {
		switch arg := args[0]; {
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			others = append(others, arg)
		case len(args) > 1 && (takesValue[arg] || endsInValue(arg, takesValue)):
			if _, isFlag := takesValue[strings.SplitN(args[1], "=", 2)[0]]; isFlag {
				return nil, fmt.Errorf("%s needs a value, but the flag %s follows it", arg, args[1])
			}
			flags, args = append(flags, arg, args[1]), args[1:]
		case takesValue[arg]:
			return nil, fmt.Errorf("%s needs a value", arg)
		default:
			flags = append(flags, arg)
		}
	}
	if len(args) > 0 {
		others = slices.Concat(args[:1], others, args[1:])
	}
	return append(flags, files.Expand(others)...), nil
}

// endsInValue reports whether arg is short flags, as in -vj, of which only the last takes a value.
func endsInValue(arg string, takesValue map[string]bool) bool {
	return arg[1] != '-' && strings.IndexFunc(arg[1:], func(r rune) bool { return takesValue["-"+string(r)] }) == len(arg)-2
}

// mappers keep the bytes of a file's name, which need not be UTF-8, and read 010 as ten.
func mappers() []kong.Option {
	mapper := func(set func(text string, target reflect.Value) error) kong.MapperFunc {
		return func(ctx *kong.DecodeContext, target reflect.Value) error {
			token, err := ctx.Scan.PopValue("value")
			if err != nil {
				return err
			}
			return set(token.String(), target)
		}
	}
	return []kong.Option{
		kong.KindMapper(reflect.String, mapper(func(text string, target reflect.Value) error {
			target.SetString(text)
			return nil
		})),
		kong.KindMapper(reflect.Int64, mapper(func(text string, target reflect.Value) error {
			n, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(text), 10, 64)
			if target.SetInt(n); err != nil || n < 0 {
				return fmt.Errorf("expected a whole number that is not negative, but got '%s'", grammar.Excerpt(text))
			}
			return nil
		})),
		kong.NamedMapper("existingdir", mapper(func(text string, target reflect.Value) error {
			target.SetString(text)
			if info, err := os.Stat(text); err != nil || !info.IsDir() {
				return fmt.Errorf("there is no folder %s", text)
			}
			return nil
		})),
	}
}
