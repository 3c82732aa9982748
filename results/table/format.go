package table

import (
	"math"
	"strconv"
	"strings"
)

// noValue is what people see of NaN.
const noValue = "n/a"

// FormatNumber rounds a number and separates its thousands: 12,345.68.
func FormatNumber(value float64, decimals int) string {
	switch {
	case math.IsNaN(value):
		return noValue
	case math.IsInf(value, 1):
		return "inf"
	case math.IsInf(value, -1):
		return "-inf"
	case math.Abs(value) >= 1e18:
		return strconv.FormatFloat(value, 'e', 3, 64)
	}
	return grouped(value < 0, strconv.FormatFloat(math.Abs(value), 'f', decimals, 64))
}

func grouped(negative bool, digits string) string {
	var b strings.Builder
	if negative && strings.Trim(digits, "0.") != "" {
		b.WriteByte('-')
	}
	whole, _, _ := strings.Cut(digits, ".")
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(whole[i])
	}
	return b.String() + digits[len(whole):]
}

// FormatPercent shows the share 0.125 as 12.5%.
func FormatPercent(share float64, decimals int) string {
	if math.IsNaN(share) {
		return noValue
	}
	return FormatNumber(100*share, decimals) + "%"
}

// FormatChange shows a relative change with its sign: +12.5%.
func FormatChange(share float64, decimals int) string {
	text := FormatPercent(share, decimals)
	if share > 0 && strings.Trim(text, "0.%") != "" {
		return "+" + text
	}
	return text
}

// FormatInterval shows an interval as [low, high], each end by a function such as FormatPercent.
func FormatInterval(low, high float64, decimals int, format func(float64, int) string) string {
	if math.IsNaN(low) || math.IsNaN(high) {
		return noValue
	}
	return "[" + format(low, decimals) + ", " + format(high, decimals) + "]"
}

// FormatEstimate shows a mean as 1,234.5 ± 6.7, or alone where the half-width is not finite.
func FormatEstimate(mean, halfWidth float64, decimals int, format func(float64, int) string) string {
	if math.IsNaN(halfWidth) || math.IsInf(halfWidth, 0) {
		return format(mean, decimals)
	}
	return format(mean, decimals) + " ± " + strings.TrimPrefix(format(halfWidth, decimals), "+")
}

// Decimals returns how many decimals show a number to so many significant digits.
func Decimals(value float64, significant int) int {
	const most = 12
	if value == 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0
	}
	return min(most, max(0, significant-1-int(math.Floor(math.Log10(math.Abs(value))))))
}
