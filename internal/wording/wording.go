// Package wording holds the turns of phrase that sentences about results share.
package wording

import (
	"strings"

	"github.com/scsim/scsim/results/table"
	"github.com/scsim/scsim/sim/scenario"
)

// Count returns "1 lane" or "2,025 lanes".
func Count(n int, noun string) string {
	if n != 1 {
		noun = plural(noun)
	}
	return table.Int(n).String() + " " + noun
}

func plural(noun string) string {
	if stem, ok := strings.CutSuffix(noun, "ty"); ok {
		return stem + "ties"
	}
	return noun + "s"
}

// Role returns a role as it is written in a sentence.
func Role(r scenario.Role) string {
	if r == scenario.RMP {
		return "RMP"
	}
	return string(r)
}

// Roles returns a role in the plural.
func Roles(r scenario.Role) string { return plural(Role(r)) }

// List returns "a", "a and b" or "a, b and c".
func List(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// Signed formats a number with a plus sign where it is above zero as shown.
func Signed(v float64, decimals int) string {
	text := table.FormatNumber(v, decimals)
	if v > 0 && strings.Trim(text, "0.") != "" {
		return "+" + text
	}
	return text
}

// Minus gives negative numbers a true minus sign, for pages and figures. A hyphen within a word stays.
func Minus(text string) string {
	var b strings.Builder
	for i := range len(text) {
		startsWord := i == 0 || strings.IndexByte(" ([", text[i-1]) >= 0
		if text[i] == '-' && startsWord && i+1 < len(text) && '0' <= text[i+1] && text[i+1] <= '9' {
			b.WriteRune('−')
		} else {
			b.WriteByte(text[i])
		}
	}
	return b.String()
}
