// Package params reads and checks the parameter files of the models.
package params

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

// Within these limits no product or ratio in any model overflows or vanishes.
const (
	smallest = 1e-9
	largest  = 1e12
)

const longestName = 100

// A Checker gathers all the faults of one set of parameters.
type Checker struct{ fault.List }

// Positive requires a number above zero. The assumption says why, as in "an EOQ needs a holding cost".
func (c *Checker) Positive(key string, value float64, assumption string) {
	if value <= 0 {
		c.Add(key, fmt.Sprintf("is %s, but %s", Show(value), assumption), "write a number above 0")
		return
	}
	c.inRange(key, value)
}

// NotNegative requires a number of at least zero.
func (c *Checker) NotNegative(key string, value float64) {
	if value < 0 {
		c.Add(key, fmt.Sprintf("is %s, but the model assumes that it is not negative", Show(value)), "write 0 or more")
	} else if value != 0 {
		c.inRange(key, value)
	}
}

func (c *Checker) inRange(key string, value float64) {
	if !(value >= smallest && value <= largest) {
		c.Add(key, fmt.Sprintf("is %s, outside the range from %g to %g", Show(value), smallest, largest), "use other units")
	}
}

// Names requires a list of at least one entry, each with a name of its own.
// It returns where each name is in the list.
func Names[T any](c *Checker, key string, list []T, nameOf func(T) string) map[string]int {
	if len(list) == 0 {
		c.Add(key, "is empty", "list at least one")
	}
	index := make(map[string]int, len(list))
	for i, entry := range list {
		name := nameOf(entry)
		if _, taken := index[name]; taken {
			c.Add(Key(key, i, "name"), fmt.Sprintf("`%s` is listed twice", name), "give each a name of its own")
			continue
		}
		if strings.TrimSpace(name) == "" {
			c.Add(Key(key, i, "name"), "is empty", "write a name")
		} else if utf8.RuneCountInString(name) > longestName || textfile.Printable(name) != name {
			c.Add(Key(key, i, "name"), fmt.Sprintf("is not one line of at most %d characters", longestName), "write a shorter, plain name")
		}
		index[name] = i
	}
	return index
}

// Key returns the path of a field in an entry of a list.
func Key(list string, i int, field string) string {
	return list + "[" + strconv.Itoa(i) + "]." + field
}

// Show writes a number in a message.
func Show(value float64) string { return strconv.FormatFloat(value, 'g', 12, 64) }
