package sheet

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// A style is what a cell's number format says of its meaning.
type style struct {
	date bool
	// clock is a time of day or a duration: neither a date nor a quantity.
	clock bool
	// digits pads a code with leading zeros, as the format 00000 does.
	digits int
}

type stylesPart struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Cells []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (w *workbook) readStyles(name string) error {
	if w.parts[name] == nil {
		return nil
	}
	var part stylesPart
	if err := w.decode(name, &part); err != nil {
		return err
	}
	custom := map[int]style{}
	for _, format := range part.Formats {
		custom[format.ID] = styleOf(format.Code)
	}
	for _, cell := range part.Cells {
		style, ok := custom[cell.Format]
		if !ok {
			style = builtInStyle(cell.Format)
		}
		w.styles = append(w.styles, style)
	}
	return nil
}

// builtInStyle follows ECMA-376 part 1, 18.8.30, with its East Asian date formats.
func builtInStyle(id int) style {
	switch {
	case id >= 18 && id <= 21, id == 32, id == 33, id >= 45 && id <= 47:
		return style{clock: true}
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return style{date: true}
	}
	return style{}
}

func styleOf(code string) style {
	const longestCode = 30
	if len(code) > 1 && len(code) <= longestCode && strings.Trim(code, "0") == "" {
		return style{digits: len(code)}
	}
	letters := placeholders(strings.ToLower(code))
	switch {
	case strings.ContainsAny(letters, "#?"), strings.Contains(letters, "general"), strings.Contains(letters, "standard"):
		return style{}
	case strings.ContainsAny(letters, "hs") && !strings.ContainsAny(letters, "yd"):
		return style{clock: true}
	}
	return style{date: strings.ContainsAny(letters, "ymd") && (!strings.Contains(letters, "0") || strings.Contains(letters, "s.0"))}
}

// placeholders drops from a number format what it shows as it stands, and its colours and locales.
func placeholders(code string) string {
	var kept []byte
	for i := 0; i < len(code); i++ {
		switch code[i] {
		case '"':
			i += 1 + strings.IndexByte(code[i+1:], '"')
		case '[':
			i += 1 + strings.IndexByte(code[i+1:], ']')
		case '\\', '_', '*':
			i++
		default:
			kept = append(kept, code[i])
		}
	}
	return string(kept)
}

// SerialDate returns the day of a serial number in the 1900 date system, from March 1900 to 9999.
func SerialDate(serial float64) (time.Time, bool) {
	const halfASecond = 0.5 / 86400 // midnight may be stored a hair early
	if !(serial >= 61 && serial < 2_958_466) {
		return time.Time{}, false
	}
	return time.Date(1899, 12, 30+int(serial+halfASecond), 0, 0, 0, 0, time.UTC), true
}

// numberCell turns the stored digits of a cell into what the user sees it as.
func (w *workbook) numberCell(stored string, style style) Cell {
	const days1900To1904 = 1462
	if !style.date && !style.clock && allDigits(stored) {
		return Cell{Text: strings.Repeat("0", max(0, style.digits-len(stored))) + stored, Kind: Number}
	}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{Text: Clean(stored)}
	}
	if style.clock || style.date && value >= 0 && value < 1 {
		return Cell{Text: time.Unix(int64(math.Round(math.Mod(value, 1)*86400)), 0).UTC().Format(time.TimeOnly)}
	}
	if style.date {
		serial := value
		if w.is1904 {
			serial += days1900To1904
		}
		if day, ok := SerialDate(serial); ok {
			return Cell{Text: day.Format(time.DateOnly), Kind: Date}
		}
	}
	return Cell{Text: strconv.FormatFloat(value, 'f', -1, 64), Kind: Number}
}
