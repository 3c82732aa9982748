package sheet

import (
	"fmt"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

// A separator is a character between fields.
type separator struct {
	mark byte
	name string
}

// The first four are looked for, and of two that fit a file equally well the earlier wins:
// a comma may be part of a number, but a tab or semicolon hardly is.
var separators = [...]separator{{'\t', "tab"}, {';', "semicolon"}, {'|', "pipe"}, {',', "comma"}, {' ', "space"}}

func parseDelimited(name string, data []byte, options Options) (*Book, error) {
	book := &Book{}
	text, err := book.decode(name, data, options.Encoding)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, fault.Fault{File: name, Problem: "is empty", Remedy: "check that the export worked"}
	}
	start := splitter{file: name, rest: text, line: 1}
	wanted := options.Separator
	// Excel obeys a first line such as sep=; and some exports write one for it.
	if first, rest, _ := strings.Cut(text, "\n"); len(strings.Trim(first, `"`)) == len("sep=;") && strings.Contains(first, "sep=") {
		start.rest, start.line = rest, 2
		if _, mark, _ := strings.Cut(first, "="); wanted == "" {
			wanted = strings.Trim(mark, `"`)
		}
	}
	if start.separator, err = chooseSeparator(start, wanted); err != nil {
		return nil, err
	}
	book.Format += ", " + start.separator.name + "-separated"
	book.Sheets = []Sheet{{File: name, Rows: start.rows}}
	return book, nil
}

func chooseSeparator(start splitter, wanted string) (separator, error) {
	if wanted != "" {
		var names []string
		for _, s := range separators {
			if wanted == s.name || wanted == string(s.mark) || wanted == `\t` && s.mark == '\t' {
				return s, nil
			}
			names = append(names, s.name)
		}
		return separator{}, fault.Fault{File: start.file, Problem: "fields cannot be separated by " + Quote(wanted), Remedy: fault.Suggest(wanted, names)}
	}
	best, bestRows, bestWidth := separators[3], 0, 0
	for _, s := range separators[:4] {
		start.separator = s
		// A later separator must fit clearly more rows, or as many and split them further.
		if rows, width := start.fit(); rows*4 > bestRows*5 || rows >= bestRows && width > bestWidth {
			best, bestRows, bestWidth = s, rows, width
		}
	}
	return best, nil
}

// A splitter cuts text into rows. Unlike encoding/csv with lazy quotes, it takes an inch
// mark as text and yet refuses a quote that is never closed, which would swallow the rows below.
type splitter struct {
	file      string
	rest      string
	line      int
	separator separator
}

// fit returns the commonest number of fields above one in the first rows, and how many rows have it.
func (s splitter) fit() (rows, width int) {
	const sampled = 60
	counts, seen := map[int]int{}, 0
	for row, err := range s.rows {
		if seen++; err != nil || seen > sampled {
			break
		}
		if counts[row.Fields]++; row.Fields > 1 && counts[row.Fields] >= rows {
			rows, width = counts[row.Fields], row.Fields
		}
	}
	return rows, width
}

func (s splitter) rows(yield func(Row, error) bool) {
	var row Row
	for s.rest != "" {
		if err := s.next(&row); err != nil {
			yield(Row{}, err)
			return
		}
		isFence := len(row.Cells) == 1 && strings.HasPrefix(row.Cells[0].Text, "```")
		if len(row.Cells) > 0 && !isFence && !yield(row, nil) {
			return
		}
	}
}

func (s *splitter) next(row *Row) error {
	row.Line, row.Cells = s.line, row.Cells[:0]
	for more := true; more; {
		field, err := s.field()
		if err != nil {
			return err
		}
		if len(row.Cells) == mostColumns {
			return fault.Fault{File: s.file, Line: row.Line, Problem: fmt.Sprintf("has more than the limit of %d columns", mostColumns), Remedy: "check that it is the right file"}
		}
		row.Cells = append(row.Cells, Cell{Text: Clean(unguard(field))})
		more = s.rest != "" && s.rest[0] == s.separator.mark
		s.rest = s.rest[min(1, len(s.rest)):]
	}
	s.line++
	row.Fields = len(row.Cells)
	row.trim()
	return nil
}

// field reads up to the next separator or line end.
func (s *splitter) field() (string, error) {
	if text := s.skipSpaces(s.rest); strings.HasPrefix(text, `"`) {
		end := closingQuote(text)
		if end < 0 {
			return "", fault.Fault{File: s.file, Line: s.line, Problem: "a quote is opened and never closed", Remedy: "close it or remove it, and check that the file is whole"}
		}
		if after := s.skipSpaces(text[end+1:]); after == "" || after[0] == '\n' || after[0] == s.separator.mark {
			s.rest = after
			s.line += strings.Count(text[:end], "\n")
			return strings.ReplaceAll(text[1:end], `""`, `"`), nil
		}
	}
	end := 0
	for end < len(s.rest) && s.rest[end] != s.separator.mark && s.rest[end] != '\n' {
		end++
	}
	field := s.rest[:end]
	s.rest = s.rest[end:]
	return field, nil
}

func (s *splitter) skipSpaces(text string) string {
	for text != "" && text[0] == ' ' && s.separator.mark != ' ' {
		text = text[1:]
	}
	return text
}

func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			if i+1 == len(text) || text[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// unguard undoes the two ways in which exports keep a spreadsheet from changing text: ="007" and '=name.
func unguard(field string) string {
	switch {
	case len(field) > 2 && field[0] == '=' && field[1] == '"' && field[len(field)-1] == '"':
		return field[2 : len(field)-1]
	case len(field) > 1 && field[0] == '\'' && strings.IndexByte("=+-@0", field[1]) >= 0:
		return field[1:]
	}
	return field
}
