package fault

import "strings"

const (
	mostListed   = 12   // longer lists of choices stop being a help
	mostCompared = 5000 // bounds the work for each unknown name in a huge network
	longestWord  = 100
)

// Suggest returns a remedy for an unknown word: the known word nearest to it,
// or else the choices if they are few.
func Suggest(word string, known []string) string {
	if near := nearest(word, known); near != "" {
		return "did you mean `" + near + "`?"
	}
	if len(known) == 0 || len(known) > mostListed {
		return "check its spelling"
	}
	return "use one of `" + strings.Join(known, "`, `") + "`"
}

func nearest(word string, known []string) string {
	if len(word) > longestWord {
		return ""
	}
	typed := []rune(strings.ToLower(word))
	best, fewest := "", max(1, len(typed)/3)+1
	for _, candidate := range known[:min(len(known), mostCompared)] {
		if len(candidate) > longestWord {
			continue
		}
		if edits := distance(typed, []rune(strings.ToLower(candidate))); edits < fewest {
			best, fewest = candidate, edits
		}
	}
	if best != "" || len(typed) < 4 {
		return best
	}
	for _, candidate := range known {
		if strings.HasPrefix(candidate, string(typed)) {
			return candidate
		}
	}
	return ""
}

// distance counts the insertions, deletions, substitutions and swaps that turn a into b.
func distance(a, b []rune) int {
	older, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range last {
		last[j] = j
	}
	for i := range a {
		row[0] = i + 1
		for j := range b {
			substitute := last[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, last[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		older, last, row = last, row, older
	}
	return last[len(b)]
}
