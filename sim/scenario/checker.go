package scenario

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

// A checker collects the faults of values. An experiment checks millions of
// sound scenarios, so it builds no key path or message until there is a fault.
type checker struct {
	faults  fault.List
	path    [8]pathStep
	depth   int
	periods int
	windows int64 // of all forecasts so far
}

type pathStep struct {
	key   string
	index int
}

const (
	notListed  = -1
	mostFaults = 1000
)

func (c *checker) enter(key string) {
	c.path[c.depth] = pathStep{key, notListed}
	c.depth++
}

func (c *checker) leave() { c.depth-- }

// each counts through a list, with the checker inside each entry in turn.
func (c *checker) each(key string, length int) iter.Seq[int] {
	return func(yield func(int) bool) {
		c.enter(key)
		for i := 0; i < length && len(c.faults) < mostFaults; i++ {
			if c.path[c.depth-1].index = i; !yield(i) {
				break
			}
		}
		c.leave()
	}
}

// fail records a fault at a key of the current entry, or with no key at the entry itself.
func (c *checker) fail(key, problem, remedy string) {
	if len(c.faults) >= mostFaults {
		return
	}
	var path strings.Builder
	for _, step := range c.path[:c.depth] {
		path.WriteString("." + step.key)
		if step.index != notListed {
			path.WriteString("[" + strconv.Itoa(step.index) + "]")
		}
	}
	if key != "" {
		path.WriteString("." + textfile.Printable(key))
	}
	c.faults.Add(strings.TrimPrefix(path.String(), "."), problem, remedy)
}

// A numberRange holds the numbers from least to most.
type numberRange struct {
	least, most float64
	wanted      string
}

var (
	anySign     = numberRange{-largestNumber, largestNumber, "a number from -1e15 to 1e15"}
	nonNegative = numberRange{0, largestNumber, "a number from 0 to 1e15"}
	positive    = numberRange{smallestDivisor, largestNumber, "a number above 0, from 1e-9 to 1e15"}
	share       = numberRange{0, 1, "a number from 0 to 1"}
	correlation = numberRange{-1 + 0x1p-53, 1 - 0x1p-53, "a number above -1 and below 1"}
)

// holds is false for NaN.
func (r *numberRange) holds(value float64) bool { return value >= r.least && value <= r.most }

func (c *checker) number(key string, value float64, r *numberRange) {
	if !r.holds(value) {
		c.failNumber(key, value, r)
	}
}

func (c *checker) failNumber(key string, value float64, r *numberRange) {
	problem := "cannot be " + numberText(value)
	if value < 0 && r.least >= 0 {
		problem = "cannot be negative (" + numberText(value) + ")"
	}
	c.fail(key, problem, "write "+r.wanted)
}

func numberText(value float64) string {
	if size := math.Abs(value); size >= 1e-4 && size < largestNumber {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

func (c *checker) optional(key string, value *float64, r *numberRange) {
	if value != nil && !r.holds(*value) {
		c.failNumber(key, *value, r)
	}
}

func (c *checker) numbers(key string, values []float64, r *numberRange) {
	for i, value := range values {
		if !r.holds(value) && len(c.faults) < mostFaults {
			c.failNumber(key+"["+strconv.Itoa(i)+"]", value, r)
		}
	}
}

func (c *checker) whole(key string, value, least, most int) {
	if value < least || value > most {
		c.fail(key, fmt.Sprintf("cannot be %d", value), fmt.Sprintf("write a whole number from %d to %s", least, withCommas(most)))
	}
}

func (c *checker) count(key, things string, count, most int) {
	if count > most {
		c.fail(key, fmt.Sprintf("there are %s %s, and the limit is %s", withCommas(count), things, withCommas(most)), "model a smaller part of the network")
	}
}

func withCommas(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", withCommas(n/1000), n%1000)
}

func (c *checker) name(name string) {
	switch {
	case strings.TrimSpace(name) == "":
		c.fail("name", "is empty", "give it a name")
	case len(name) > longestName && utf8.RuneCountInString(name) > longestName:
		c.fail("name", fmt.Sprintf("is longer than %d characters", longestName), "shorten it")
	case strings.ContainsFunc(name, unicode.IsControl):
		c.fail("name", quote(name)+" holds a line break or another control character", "remove it")
	case !utf8.ValidString(name):
		c.fail("name", "is not valid UTF-8", "convert it")
	}
}

// checkWord reports whether a word is one of the known ones. A word that was left out is no fault.
func checkWord[Word ~string](c *checker, key string, word Word, known []Word) bool {
	if word == "" {
		return false
	}
	if slices.Contains(known, word) {
		return true
	}
	c.fail(key, "cannot be "+quote(string(word)), suggestWord(word, known))
	return false
}

func checkNeededWord[Word ~string](c *checker, key string, word Word, known []Word) bool {
	if word == "" {
		c.fail(key, "is missing", suggestWord(word, known))
	}
	return checkWord(c, key, word, known)
}

func suggestWord[Word ~string](word Word, known []Word) string {
	words := make([]string, len(known))
	for i := range known {
		words[i] = string(known[i])
	}
	return fault.Suggest(string(word), words)
}

// quote sets a user's text in a message, on one line.
func quote(text string) string {
	return "`" + textfile.Printable(fmt.Sprintf("%.*s", longestName, text)) + "`"
}

// A keySet has a bit for each of the keys that depend on a demand's or a policy's type.
type keySet uint16

// A keyRule says which of those keys one type must have, and which more it may.
type keyRule struct{ needs, takes keySet }

func (k keySet) when(given bool) keySet {
	if given {
		return k
	}
	return 0
}

// names picks the set's own from all the names, which are in the order of the bits.
func (k keySet) names(all []string) (own []string) {
	for bit, name := range all {
		if k&(1<<bit) != 0 {
			own = append(own, name)
		}
	}
	return own
}

// keys holds the given keys to the rule of a type.
func (c *checker) keys(typeName string, given keySet, rule keyRule, names []string) {
	allowed := rule.needs | rule.takes
	if given&rule.needs == rule.needs && given&^allowed == 0 {
		return
	}
	for _, key := range (rule.needs &^ given).names(names) {
		c.fail(key, "is missing", "add it: type `"+typeName+"` needs it")
	}
	for _, key := range (given &^ allowed).names(names) {
		c.fail(key, "means nothing to type `"+typeName+"`", "remove it; this type reads `"+strings.Join(allowed.names(names), "`, `")+"`")
	}
}
