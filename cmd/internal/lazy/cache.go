package lazy

// A Cache remembers some recent results, so that they need not be computed again. The zero value is ready to use.
// It is not safe for concurrent use.
type Cache[Key comparable, Value any] struct{ values map[Key]Value }

// Get returns the value for a key. It calls compute only if it does not remember that value.
// A value may be returned many times, so the caller must not change it.
func (c *Cache[Key, Value]) Get(key Key, compute func(Key) Value) Value {
	const size = 256
	value, isKnown := c.values[key]
	if isKnown {
		return value
	}
	if c.values == nil || len(c.values) == size {
		c.values = map[Key]Value{}
	}
	value = compute(key)
	c.values[key] = value
	return value
}
