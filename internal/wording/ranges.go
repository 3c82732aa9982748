package wording

import (
	"strconv"
	"strings"
)

// Ranges writes rising numbers briefly, as in "1-3,7".
func Ranges(numbers []int) string {
	var ranges []string
	for i := 0; i < len(numbers); i++ {
		first := i
		for i+1 < len(numbers) && numbers[i+1] == numbers[i]+1 {
			i++
		}
		text := strconv.Itoa(numbers[first])
		if i > first {
			text += "-" + strconv.Itoa(numbers[i])
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ",")
}
