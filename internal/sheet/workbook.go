package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
)

const (
	mostSheets    = 1000
	mostSmallPart = 32 * textfile.MB
)

// A workbook is an xlsx file (ECMA-376). It is read here, and not by excelize, whose
// streaming reader cannot tell a date from a number or a number from text.
type workbook struct {
	file    string
	parts   map[string]*zip.File
	strings []string
	styles  []style
	is1904  bool
	// The sheet unpacked last, since its rows are usually ranged over twice.
	lastPart, lastXML string
}

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

type workbookPart struct {
	Properties struct {
		Date1904 string `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

func parseWorkbook(name string, data []byte) (*Book, error) {
	w := &workbook{file: name, parts: map[string]*zip.File{}}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, w.damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File {
		// archive/zip refuses a part that unpacks to more than it declares.
		if unpacked += min(part.UncompressedSize64, MostUnpackedBytes+1); unpacked > MostUnpackedBytes {
			return nil, fault.Fault{File: name, Problem: fmt.Sprintf("unpacks to more than the limit of %d MB", MostUnpackedBytes/textfile.MB),
				Remedy: "save the sheet as CSV, or delete the columns and sheets that are not needed"}
		}
		w.parts[partKey(part.Name)] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, fault.Fault{File: name, Problem: "is a zip archive but not an xlsx workbook", Remedy: "unpack it, or save it as CSV or xlsx"}
	}
	sheets, err := w.open()
	if err != nil {
		return nil, w.damaged(err)
	}
	return &Book{Sheets: sheets, Format: "xlsx workbook"}, nil
}

func partKey(name string) string {
	name = strings.ToLower(strings.ReplaceAll(name, `\`, "/"))
	return strings.TrimPrefix(path.Clean(name), "/")
}

func (w *workbook) damaged(err error) error {
	return fault.Fault{File: w.file, Problem: "is damaged or cut short (" + err.Error() + ")", Remedy: "open it in a spreadsheet and save it again"}
}

// open reads the parts that all sheets share.
func (w *workbook) open() ([]Sheet, error) {
	var book workbookPart
	var links relationships
	if err := errors.Join(w.decode("xl/workbook.xml", &book), w.decode("xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	w.is1904 = book.Properties.Date1904 == "1" || book.Properties.Date1904 == "true"
	kinds := map[string]string{"sharedStrings": "xl/sharedstrings.xml", "styles": "xl/styles.xml"}
	worksheets := map[string]string{}
	for _, link := range links.List {
		part := partKey(link.Target)
		if !strings.HasPrefix(link.Target, "/") {
			part = partKey("xl/" + link.Target)
		}
		if kinds[path.Base(link.Type)] = part; path.Base(link.Type) == "worksheet" {
			worksheets[link.ID] = part
		}
	}
	if err := errors.Join(w.readStrings(kinds["sharedStrings"]), w.readStyles(kinds["styles"])); err != nil {
		return nil, err
	}
	var sheets []Sheet
	taken := map[string]bool{}
	for _, entry := range book.Sheets {
		part, ok := worksheets[entry.ID]
		if !ok || taken[part] {
			continue // a chart has a sheet too
		}
		taken[part] = true
		sheet := Sheet{File: w.file, Name: Clean(entry.Name), Hidden: entry.State != "" && entry.State != "visible"}
		sheet.Rows = func(yield func(Row, error) bool) {
			if err := w.readRows(part, yield); err != nil {
				yield(Row{}, w.damaged(err))
			}
		}
		sheets = append(sheets, sheet)
	}
	if len(sheets) == 0 || len(sheets) > mostSheets {
		return nil, fmt.Errorf("it has %d sheets, where 1 to %d can be read", len(sheets), mostSheets)
	}
	return sheets, nil
}

func (w *workbook) unpack(name string, limit uint64) (string, error) {
	part := w.parts[name]
	if part == nil || part.UncompressedSize64 > limit {
		return "", fmt.Errorf("%s is missing or too large", name)
	}
	packed, err := part.Open()
	if err != nil {
		return "", err
	}
	defer packed.Close()
	var text strings.Builder
	text.Grow(int(min(part.UncompressedSize64, min(part.CompressedSize64, MostBytes)*100)))
	_, err = io.Copy(&text, packed)
	return text.String(), err
}

func (w *workbook) decode(name string, into any) error {
	text, err := w.unpack(name, mostSmallPart)
	if err != nil {
		return err
	}
	return xml.NewDecoder(strings.NewReader(text)).Decode(into)
}

func (w *workbook) readStrings(name string) error {
	if w.parts[name] == nil {
		return nil
	}
	text, err := w.unpack(name, MostUnpackedBytes)
	for tags := (scanner{rest: text}); tags.next(); {
		if tags.opens("si") {
			w.strings = append(w.strings, Clean(tags.richText()))
		}
	}
	return err
}
