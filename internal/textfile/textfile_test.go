package textfile

import (
	"encoding/binary"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/scsim/scsim/internal/fault"
)

func encoded(order binary.ByteOrder, units any) string {
	data, _ := binary.Append(nil, order, units)
	return string(data)
}

func TestDecodeReadsEveryWayOfSaving(t *testing.T) {
	const clean, windows = "a: café 🚚\nb: 2\n", "a: café 🚚\r\nb: 2\r\n"
	marked := []rune("\ufeff" + windows)
	for name, saved := range map[string]string{
		"clean":           clean,
		"marked":          string(marked),
		"old Mac":         strings.ReplaceAll(clean, "\n", "\r"),
		"converted twice": strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"UTF-16 LE":       encoded(binary.LittleEndian, utf16.Encode(marked)),
		"UTF-16 BE":       encoded(binary.BigEndian, utf16.Encode(marked)),
		"unmarked LE":     encoded(binary.LittleEndian, utf16.Encode(marked[1:])),
		"unmarked BE":     encoded(binary.BigEndian, utf16.Encode(marked[1:])),
		"UTF-32":          encoded(binary.LittleEndian, marked),
	} {
		if got, err := Decode("f", []byte(saved)); err != nil || string(got) != clean {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDecodeDoesNotGuess(t *testing.T) {
	for saved, want := range map[string]string{
		"a: 1\nb: caf\xe9\n":         "f:2: the text is not UTF-8",
		"PK\x03\x04\x14\x00\x00\x00": "f: is not a text file",
		"\xff\xfea\x00b":             "f: is damaged or cut short",
	} {
		if _, err := Decode("f", []byte(saved)); !fault.Is(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v", saved, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00\n\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode("f", data); err == nil && (!utf8.Valid(text) || strings.ContainsAny(string(text), "\r\x00")) {
			t.Fatalf("got %q", text)
		}
	})
}

func TestReadRefuses(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	if err := WriteBytes(path, []byte("12345")); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(path, 5); err != nil || string(got) != "12345" {
		t.Errorf("at the limit: got %q, %v", got, err)
	}
	cases := map[string]string{path: "larger than the limit of 4 bytes", dir: "is a folder", path + "x": "no such file"}
	if runtime.GOOS != "windows" {
		cases["/dev/zero"] = "larger than the limit"
	}
	for path, want := range cases {
		if _, err := Read(path, 4); !fault.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestFailedWritesLeaveAllAsItWas(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f")
	fill := func(text string, err error) func(io.Writer) error {
		return func(w io.Writer) error {
			io.WriteString(w, text)
			return err
		}
	}
	if err := WriteNew(path, fill("old", nil)); err != nil {
		t.Fatal(err)
	}
	broken := errors.New("broken")
	if err := Write(path, fill(strings.Repeat("new", bufferSize), broken)); err != broken {
		t.Errorf("got %v", err)
	}
	if err := WriteNew(path, fill("new", nil)); !fault.Is(err) {
		t.Errorf("over an existing file: got %v", err)
	}
	if err := Write(filepath.Join(dir, "absent", "f"), fill("new", nil)); !fault.Is(err) {
		t.Errorf("into a missing folder: got %v", err)
	}
	content, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); string(content) != "old" || len(files) != 1 {
		t.Errorf("the file holds %.9q, and the folder %v", content, files)
	}
}

func TestWriteKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links need privileges")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "f"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Symlink(path, link), WriteBytes(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Size() != 3 || info.Mode().Perm() != 0o600 || !Same(path, link) {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestPrintable(t *testing.T) {
	if got, want := Printable("é\x1b[2J\n\u202e\u009b\xff"), `é\x1b[2J\n\u202e\u009b`+"\ufffd"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
