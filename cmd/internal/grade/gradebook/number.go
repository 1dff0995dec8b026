package gradebook

import (
	"strconv"
	"strings"

	"github.com/toy/toy/cmd/internal/lazy"
)

// A number is the value of a cell, with the way in which it was written.
type number struct {
	value       float64
	decimalMark byte // '.' or ',', or 0 for a whole number
}

var thousandsWithCommas = lazy.Regexp(`^[1-9]\d{0,2}(,\d{3})+$`)

// parseNumber reads "10", "10.00", "10,00" or "1.000,00". The last point or comma is the decimal mark.
// But in an English table, "1,000" is one thousand.
func parseNumber(text string, isEnglish bool) (number, bool) {
	var n number
	text = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "").Replace(text)
	if isEnglish && thousandsWithCommas().MatchString(text) {
		text = strings.ReplaceAll(text, ",", "")
	}
	if i := strings.LastIndexAny(text, ".,"); i >= 0 {
		n.decimalMark = text[i]
		text = strings.NewReplacer(".", "", ",", "").Replace(text[:i]) + "." + text[i+1:]
	}
	var err error
	n.value, err = strconv.ParseFloat(text, 64)
	return n, err == nil && strings.Trim(text, "0123456789.") == ""
}

// formatMark writes a part of the maximum, with the decimal mark that the table uses.
func (b *Book) formatMark(fraction float64, maximum number) string {
	text := strconv.FormatFloat(fraction*maximum.value, 'f', 2, 64)
	if maximum.decimalMark == ',' || maximum.decimalMark == 0 && b.separator == ';' {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

func (b *Book) isSameNumber(first, second string) bool {
	x, firstIsNumber := parseNumber(first, b.isEnglish)
	y, secondIsNumber := parseNumber(second, b.isEnglish)
	return firstIsNumber && secondIsNumber && x.value == y.value
}
