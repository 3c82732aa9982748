package sheet

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

const encodingRemedy = "name its code page, such as `--encoding windows-1251`, `--encoding windows-1250`, `--encoding gbk`, " +
	"`--encoding shift_jis` or `--encoding euc-kr`, or save it as UTF-8"

// decode returns a file as UTF-8 with LF line ends, and notes its encoding in the book.
func (b *Book) decode(name string, data []byte, encoding string) (string, error) {
	var err error
	b.Format = "UTF-8"
	switch {
	case isWide(data):
		b.Format = "UTF-16"
	case encoding != "" && !bytes.HasPrefix(data, []byte("\ufeff")):
		b.Format = encoding
		data, err = fromCodePage(name, data, encoding)
	default:
		if data = withoutPadding(data); !utf8.Valid(data) && bytes.IndexByte(data, 0) < 0 {
			data, err = b.fromWestern(name, data)
		}
	}
	if err != nil {
		return "", err
	}
	data, err = textfile.Decode(name, data)
	return string(data), err
}

func isWide(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff")) ||
		bytes.Count(data[:min(len(data), 4)], []byte{0}) >= 2
}

// withoutPadding drops the NULs with which some exports pad their text. A binary file keeps its own, and is refused.
func withoutPadding(data []byte) []byte {
	if bytes.IndexByte(data, 0) < 0 || !utf8.Valid(data) || bytes.ContainsAny(data, "\x01\x02\x03\x04") {
		return data
	}
	return bytes.ReplaceAll(data, []byte{0}, nil)
}

func fromCodePage(name string, data []byte, label string) ([]byte, error) {
	aliases := map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874", "latin-1": "latin1"}
	if alias, ok := aliases[strings.ToLower(label)]; ok {
		label = alias
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, fault.Fault{File: name, Problem: "there is no encoding " + Quote(label), Remedy: encodingRemedy}
	}
	decoded, err := encoding.NewDecoder().Bytes(data)
	if bad := bytes.IndexRune(decoded, utf8.RuneError); err != nil || bad >= 0 {
		return nil, fault.Fault{File: name, Line: lineOf(decoded, max(bad, 0)), Problem: "the text is not " + label, Remedy: encodingRemedy}
	}
	return decoded, nil
}

// fromWestern reads what is not UTF-8 as Windows-1252, provided that it looks
// like Western text, where accents stand among plain letters. Other scripts fill whole words.
func (b *Book) fromWestern(name string, data []byte) ([]byte, error) {
	decoded := make([]byte, 0, len(data)+len(data)/16)
	first, run, strays, inRuns := -1, 0, 0, 0
	mixed := isMostlyUTF8(data)
	for i := 0; i < len(data); {
		_, size := utf8.DecodeRune(data[i:])
		if data[i] < utf8.RuneSelf || size > 1 && mixed {
			decoded, run, i = append(decoded, data[i:i+size]...), 0, i+size
			continue
		}
		if first < 0 {
			first = len(decoded)
		}
		r := charmap.Windows1252.DecodeByte(data[i])
		strays++
		if run++; run > 2 || r == utf8.RuneError {
			inRuns++
		}
		decoded, i = utf8.AppendRune(decoded, r), i+1
	}
	line := lineOf(decoded, first)
	if inRuns*20 > strays {
		return nil, fault.Fault{File: name, Line: line, Problem: "the text is neither UTF-8 nor Western European", Remedy: encodingRemedy}
	}
	if !mixed {
		b.Format = "windows-1252"
	}
	b.Warnings = append(b.Warnings, fmt.Sprintf("line %d is not UTF-8, and was read as windows-1252, as in %s; "+
		"if that looks wrong, name the code page, such as `--encoding windows-1250`", line, Quote(fieldAround(decoded, first))))
	return decoded, nil
}

// isMostlyUTF8 tells a UTF-8 file with stray bytes from a code page, whose bytes form UTF-8 only by chance.
func isMostlyUTF8(data []byte) bool {
	balance := 0
	for i := 0; i < len(data); {
		_, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			balance += size
		} else if data[i] >= utf8.RuneSelf {
			balance--
		}
		i += size
	}
	return balance >= 0
}

func lineOf(data []byte, offset int) int { return 1 + bytes.Count(data[:offset], []byte("\n")) }

func fieldAround(data []byte, offset int) string {
	const ends = ",;|\t\r\n\""
	field := data[bytes.LastIndexAny(data[:offset], ends)+1:]
	if end := bytes.IndexAny(field, ends); end >= 0 {
		field = field[:end]
	}
	return string(field)
}
