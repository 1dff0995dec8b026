package interp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/toy/toy/grammar"
	"github.com/toy/toy/interp/internal/lower"
	"github.com/toy/toy/interp/internal/value"
)

// A VarError says that one of the starting values in [Options.Set] is wrong.
type VarError struct {
	Setting string // as it was given, such as "x=five"
	Reason  string // what is wrong with it; this does not name any flag
}

// Error returns the setting and the reason, as the command line shows them.
func (e *VarError) Error() string {
	return fmt.Sprintf("--set %s: %s", grammar.Excerpt(e.Setting), e.Reason)
}

func parsePresets(settings []string, lang grammar.Lang) ([]lower.Preset, error) {
	var presets []lower.Preset
	for _, setting := range settings {
		preset, err := parsePreset(setting, lang)
		if err != nil {
			return nil, &VarError{Setting: setting, Reason: err.Error()}
		}
		presets = append(presets, preset)
	}
	return presets, nil
}

// parsePreset reads a setting such as "x=5".
func parsePreset(setting string, lang grammar.Lang) (lower.Preset, error) {
	name, text, found := strings.Cut(setting, "=")
	tokens := grammar.Scan(grammar.NewSource("", []byte(name)), lang)
	if !found || len(tokens) != 1 || tokens[0].Kind != grammar.Name {
		return lower.Preset{}, errors.New("write a variable's name and its value, as in x=5")
	}
	v, err := parseValue(strings.TrimSpace(text), lang.Properties())
	return lower.Preset{Name: tokens[0].Value, Value: v}, err
}

func parseValue(text string, lang grammar.Properties) (value.Value, error) {
	n, isInt := value.ParseInt(grammar.Plain(text))
	slip := slipIn(text)
	switch {
	case isInt && n.Sign() < 0 && lang.Natural:
		return n, fmt.Errorf("%s has no negative numbers", lang.Title)
	case isInt:
		return n, nil
	case !lang.Declared && slip != "":
		return n, errors.New(slip)
	case !lang.Declared:
		return n, fmt.Errorf("the program is in %s, where every value is an integer", lang.Title)
	case strings.ContainsAny(text, "\r\n"):
		return n, fmt.Errorf("a string in %s is one line", lang.Title)
	case strings.EqualFold(text, "true"), strings.EqualFold(text, "false"):
		return value.FromBool(value.Bool, strings.EqualFold(text, "true")), nil
	}
	return value.FromString(unquote(text)), nil
}

// slipIn returns advice if the text of a value is a number or a bool with something typed after it. Otherwise it is "".
func slipIn(text string) string {
	end := strings.IndexAny(text, " ;,")
	if end < 0 {
		return ""
	}
	first, rest := text[:end], strings.Trim(text[end:], " ;,")
	_, isInt := value.ParseInt(first)
	switch {
	case !isInt && !strings.EqualFold(first, "true") && !strings.EqualFold(first, "false"):
		return ""
	case rest == "":
		return fmt.Sprintf("leave out the '%s' after the value", strings.TrimSpace(text[end:]))
	case strings.Contains(rest, "="):
		return "a space or a ';' does not separate two variables; give each variable a setting of its own"
	}
	return ""
}

// noteOddSettings adds a note to a type error if a setting such as "a=48;" has been read as a string.
func noteOddSettings(settings []string, typeError *grammar.Diagnostic) {
	for _, setting := range settings {
		_, text, _ := strings.Cut(setting, "=")
		if slip := slipIn(strings.TrimSpace(text)); slip != "" {
			note := fmt.Sprintf("the starting value in %s is read as a string: %s", grammar.Excerpt(setting), slip)
			typeError.Notes = append(typeError.Notes, note)
		}
	}
}

// unquote removes the quotes around text, if it has any.
func unquote(text string) string {
	if len(text) > 1 && text[0] == text[len(text)-1] && strings.ContainsAny(text[:1], `"'`) {
		return text[1 : len(text)-1]
	}
	return text
}
