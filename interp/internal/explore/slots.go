package explore

import (
	"iter"
	"math/big"
)

// A slotSet is a set of variables. Bit i says whether the variable in slot i is a member.
type slotSet struct{ bits big.Int }

func (s *slotSet) has(slot int) bool { return s.bits.Bit(slot) == 1 }
func (s *slotSet) isEmpty() bool     { return s.bits.Sign() == 0 }

func (s *slotSet) add(slot int)             { s.bits.SetBit(&s.bits, slot, 1) }
func (s *slotSet) addAll(other *slotSet)    { s.bits.Or(&s.bits, &other.bits) }
func (s *slotSet) removeAll(other *slotSet) { s.bits.AndNot(&s.bits, &other.bits) }
func (s *slotSet) keepOnly(other *slotSet)  { s.bits.And(&s.bits, &other.bits) }

func (s *slotSet) clone() *slotSet {
	c := &slotSet{}
	c.addAll(s)
	return c
}

func (s *slotSet) overlaps(other *slotSet) bool {
	return new(big.Int).And(&s.bits, &other.bits).Sign() != 0
}

// all yields the members in rising order.
func (s *slotSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for slot := range s.bits.BitLen() {
			if s.has(slot) && !yield(slot) {
				return
			}
		}
	}
}
