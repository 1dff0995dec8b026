package logfile

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Table is a SymTable or a heap, as it was logged.
type Table struct {
	Bindings []Binding
	Abridged bool // it says that it has more
	Unclear  bool // some of its text is no binding
}

// A Binding is a name or an address with the text of its value.
type Binding struct{ Key, Value string }

var labelled = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)\b(?:key|name|variable|var|address|addr)\s*[:=]?\s*(\w+)[\s,;|:=>-]*val(?:ue)?\b\s*[:=]?`)
})

// readTable finds each key that has the table's sign after it. Its value is the text up to the next.
func readTable(text string) (t Table) {
	if before, after, found := strings.Cut(text, ", ... "); found && strings.HasSuffix(after, " more") {
		text, t.Abridged = before, true
	}
	if strings.Contains(text, "alue") {
		text = labelled().ReplaceAllString(text, "$1 -> ")
	}
	sign, value := "", -1
	finish := func(end int) {
		if value >= 0 {
			t.Bindings[len(t.Bindings)-1].Value = strings.Trim(text[value:max(value, end)], " \t\n,;|")
		} else if lead := squeezed(text[:end]); lead != "" && !isTypeName(lead) {
			t.Unclear = true
		}
	}
	for i, depth, quoted := 0, 0, false; i < len(text); i++ {
		if depth == 0 && !quoted && (i == 0 || strings.IndexByte(" \t\n,;|", text[i-1]) >= 0) {
			if key, found, size := bindingAt(text[i:]); size > 0 && (sign == "" || found == sign) {
				finish(i)
				t.Bindings, sign, value = append(t.Bindings, Binding{Key: key}), found, i+size
				i += size - 1
				continue
			}
		}
		if quoted = quoted != (text[i] == '"') && text[i] != '\n'; text[i] == '\n' {
			depth = 0
		} else if !quoted {
			depth = max(0, depth+depthChange(text[i]))
		}
	}
	finish(len(text))
	return t
}

// bindingAt reads a key, perhaps its type in brackets, and a sign. The size is 0 if text begins with none.
func bindingAt(text string) (key, sign string, size int) {
	end := strings.IndexFunc(text, func(r rune) bool { return !isWordly(r) && r != '_' })
	if end <= 0 {
		return "", "", 0
	}
	rest := text[end:]
	if rest[0] == '(' {
		rest = rest[closing(rest[:min(len(rest), 200)], 0)+1:]
	}
	rest = strings.TrimLeft(rest, " \t")
	after := strings.TrimLeft(rest, "-=:<→⇒↦")
	if strings.HasPrefix(after, ">") {
		after = after[1:]
	} else if n := len(rest) - len(after); n > 1 && rest[n-1] == '-' && rest[n-2] != '<' && after != "" && after[0] >= '0' && after[0] <= '9' {
		after = rest[n-1:] // it is the sign of a number
	}
	if sign = rest[:len(rest)-len(after)]; strings.Trim(sign, "-<") == "" && sign != "<-" && sign != "-" || !utf8.ValidString(sign) || sign == "-" && !strings.HasPrefix(after, " ") {
		if sign != "<--" || after == "" || after[0] < '0' || after[0] > '9' {
			return "", "", 0
		}
		sign, after = "<-", rest[2:]
	}
	return text[:end], sign, len(text) - len(after)
}
