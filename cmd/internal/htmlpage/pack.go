package htmlpage

// intern returns the index of key, and adds its value to the list if it is new.
func intern[K comparable, V any](index map[K]int, list *[]V, key K, value func() V) int {
	i, known := index[key]
	if !known {
		i = len(*list)
		index[key], *list = i, append(*list, value())
	}
	return i
}

// edit spells rows in terms of old. A number that is not negative is a row;
// -n followed by i stands for n rows of old from index i on.
func edit(old, rows []int) (changes []int) {
	for len(rows) > 0 {
		from, longest := 0, 0
		for i := 0; i+longest < len(old) && longest < len(rows); i++ {
			n := 0
			for i+n < len(old) && n < len(rows) && old[i+n] == rows[n] {
				n++
			}
			if n > longest {
				from, longest = i, n
			}
		}
		if longest < 2 {
			changes, rows = append(changes, rows[0]), rows[1:]
		} else {
			changes, rows = append(changes, -longest, from), rows[longest:]
		}
	}
	return changes
}
