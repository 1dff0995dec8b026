// Package hint limits the work that is spent on hints.
//
// A hint that proposes an edit is shown only if the edit helps. To find that out, we read the edited program. Without a
// limit, it could take much longer to refuse a program than to run it.
package hint

// A Budget counts the work for the hints of one program. Its zero value has spent nothing.
type Budget struct{ spent int }

// Allows reports whether there is room to read a program of size bytes once more. If so, it counts that work. A budget
// is enough to read a short program 15 times, or one of 240 KiB once.
func (b *Budget) Allows(size int) bool {
	const total, leastCost = 256 << 10, 16 << 10
	if b.spent+leastCost+size > total {
		return false
	}
	b.spent += leastCost + size
	return true
}
