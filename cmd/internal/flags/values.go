package flags

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/toy/toy/grammar"
)

// unlimited is stored when the user gives the limit 0. It is small enough that adding to it cannot overflow.
const unlimited = 1 << 61

// A Count is a limit such as 5000, 1,000,000, 1e9 or 16MiB.
type Count int64

// UnmarshalText reads a count. The text "0" means no limit, and gives a huge count.
func (c *Count) UnmarshalText(text []byte) error {
	number, unit := cutUnit(strings.NewReplacer(",", "", "_", "", " ", "").Replace(strings.ToLower(string(text))))
	n, err := strconv.ParseFloat(number, 64)
	n *= unit
	if err != nil || n < 0 || n != math.Trunc(n) {
		return fmt.Errorf("expected a whole number that is not negative, but got '%s'", grammar.Excerpt(string(text)))
	}
	*c = cmp.Or(Count(min(n, unlimited)), unlimited)
	return nil
}

// cutUnit splits a text such as "16mib" into its number and the size of its unit.
func cutUnit(text string) (number string, unit float64) {
	units := map[string]float64{
		"k": 1e3, "kb": 1e3, "kib": 1 << 10,
		"m": 1e6, "mb": 1e6, "mib": 1 << 20,
		"g": 1e9, "gb": 1e9, "gib": 1 << 30,
	}
	for suffix, unit := range units {
		if number, found := strings.CutSuffix(text, suffix); found {
			return number, unit
		}
	}
	return text, 1
}

// A Duration is a time limit such as 2s or 500ms. A number without a unit is in seconds.
type Duration time.Duration

// UnmarshalText reads a duration. The text "0" means no limit, and gives a huge duration.
func (d *Duration) UnmarshalText(text []byte) error {
	withUnit := string(text)
	if strings.Trim(withUnit, "0123456789.") == "" {
		withUnit += "s"
	}
	limit, err := time.ParseDuration(withUnit)
	if err != nil || limit < 0 {
		return fmt.Errorf("expected a time such as 2s or 500ms, but got '%s'", grammar.Excerpt(string(text)))
	}
	*d = cmp.Or(Duration(limit), unlimited)
	return nil
}
