// Package textfile reads and writes the user's files: reads are bounded and
// accept any common way of saving text, and writes never leave half a file.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/scsim/scsim/internal/fault"
)

// MB is the unit in which size limits are stated.
const MB = 1 << 20

const byteOrderMark = "\xef\xbb\xbf"

// Read returns a text file of at most limit bytes as UTF-8 with LF line ends.
// Every error is a fault.
func Read(path string, limit int64) ([]byte, error) {
	data, err := ReadRaw(path, limit)
	if err != nil {
		return nil, err
	}
	return Decode(path, data)
}

// ReadRaw returns the bytes of a file of at most limit bytes. Every error is a fault.
func ReadRaw(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer file.Close()
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return nil, fault.Fault{File: path, Problem: "is a folder", Remedy: "name a file"}
		}
		if info.Size() > limit {
			return nil, TooLarge(path, limit)
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	// A pipe or a device states no size, so the read itself is bounded too.
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, unreadable(path, err)
	}
	if int64(data.Len()) > limit {
		return nil, TooLarge(path, limit)
	}
	return data.Bytes(), nil
}

// TooLarge returns the fault of a file that is past its size limit.
func TooLarge(name string, limit int64) error {
	size := fmt.Sprintf("%d bytes", limit)
	if limit%MB == 0 {
		size = fmt.Sprintf("%d MB", limit/MB)
	}
	return fault.Fault{File: name, Problem: "is larger than the limit of " + size, Remedy: "check that it is the right file, or make it smaller"}
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fault.Fault{File: path, Problem: "no such file", Remedy: "check the name and the folder"}
	}
	return fault.Fault{File: path, Problem: "cannot be read: " + reason(err)}
}

// reason drops the path from a system error, since a fault names its own file.
func reason(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err.Error()
	}
	return err.Error()
}

// Decode turns UTF-8, UTF-16 or UTF-32 text with any line ends into UTF-8 with
// LF and no byte-order mark. It refuses a legacy code page, which it could only guess at.
func Decode(name string, data []byte) ([]byte, error) {
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
			return nil, fault.Fault{File: name, Problem: "is damaged or cut short: it is not valid UTF-16 or UTF-32", Remedy: "save it again as UTF-8"}
		}
		data = decoded
	}
	for bytes.HasPrefix(data, []byte(byteOrderMark)) {
		data = data[len(byteOrderMark):]
	}
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end-of-file mark of DOS
	if bytes.IndexByte(data, '\r') >= 0 {
		for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
			data = bytes.ReplaceAll(data, []byte(lineEnd), []byte("\n"))
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, fault.Fault{File: name, Problem: "is not a text file", Remedy: "check that it is the right file, and save it as UTF-8 text"}
	}
	if !utf8.Valid(data) {
		return nil, fault.Fault{File: name, Line: firstInvalidLine(data), Problem: "the text is not UTF-8", Remedy: "save the file again with the encoding UTF-8"}
	}
	return data, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or UTF-16 by
// the zero bytes of a first two characters that are ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zerosAt := func(i int) bool {
		return len(data) >= 4 && data[i] == 0 && data[i+2] == 0 && data[1-i] != 0 && data[3-i] != 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zerosAt(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zerosAt(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func firstInvalidLine(data []byte) int {
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			break
		}
	}
	return number
}
