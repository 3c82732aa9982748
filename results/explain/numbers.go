package explain

import (
	"math"
	"strings"

	"github.com/scsim/scsim/results/table"
)

type formatter func(float64) string

// number shows a value to three significant digits, or as a whole number if it has more.
func number(value float64) string { return to(table.Decimals(value, 3))(value) }

func to(decimals int) formatter {
	return func(value float64) string {
		text := table.FormatNumber(value, decimals)
		if strings.Contains(text, ".") && !strings.Contains(text, "e") {
			text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
		}
		return text
	}
}

// adding returns the formatter with the fewest decimals at which each list of terms,
// once rounded, still adds up to its rounded sum: readers check the arithmetic.
func adding(sums ...[]float64) formatter {
	const mostExtra = 6 // each is needed about a quarter as often as the one before
	largest := 0.0
	for _, terms := range sums {
		for _, term := range terms {
			largest = max(largest, math.Abs(term))
		}
	}
	least := table.Decimals(largest, 3)
	for decimals := least; decimals <= least+mostExtra; decimals++ {
		if addsUp(sums, math.Pow10(decimals)) {
			return to(decimals)
		}
	}
	return to(least + mostExtra)
}

func addsUp(sums [][]float64, scale float64) bool {
	for _, terms := range sums {
		exact, rounded := 0.0, 0.0
		for _, term := range terms {
			exact += term * scale
			rounded += math.RoundToEven(term * scale)
		}
		// A real difference must not be rounded away either, as in "100 − 100, so it ordered 0".
		if math.RoundToEven(exact) != rounded || rounded == 0 && math.Abs(exact) > 1e-3 {
			return false
		}
	}
	return true
}

// periods returns "a period" or "3 periods".
func periods(n float64) string {
	if n == 1 {
		return "a period"
	}
	return number(n) + " periods"
}
