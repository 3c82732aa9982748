package experiments

import (
	"math"
	"strconv"
	"strings"

	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/sim/demand"
)

// A Value is written as in a scenario file: a number (0.1), a word (tight), or a whole
// map or list ({type: min_max, min: 40, max: 90}). It may also be a range (3..4), from
// which every case draws afresh for each place that the value goes to.
type Value string

// Range returns the value as a range, which for a number has equal ends, and false for anything else.
func (v Value) Range() (Range, bool) {
	first, last, isRange := strings.Cut(string(v), "..")
	if !isRange {
		last = first
	}
	low, lowOK := parseNumber(first)
	high, highOK := parseNumber(last)
	// In 1...5 either number could own the middle point.
	return Range{low, high}, lowOK && highOK && !strings.Contains(string(v), "...")
}

func parseNumber(text string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return x, err == nil && isFinite(x) && !strings.ContainsAny(text, "xX_")
}

// A Range is a uniform draw between two numbers. A file writes it as 3..4, or as one number.
type Range struct{ Low, High float64 }

func (r Range) String() string {
	if r.Low == r.High {
		return formatNumber(r.Low)
	}
	return formatNumber(r.Low) + ".." + formatNumber(r.High)
}

func formatNumber(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-9 || size >= 1e21) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func (r Range) draw(s *demand.Stream) float64 { return s.Uniform(r.Low, r.High) }

// drawWhole returns one of the whole numbers from Low to High, all equally likely.
func (r Range) drawWhole(s *demand.Stream) int { return int(r.Low) + s.IntN(int(r.High-r.Low)+1) }

func (r Range) isWhole() bool {
	const largest = 1 << 31
	return r.Low == math.Trunc(r.Low) && r.High == math.Trunc(r.High) && -largest < r.Low && r.High < largest
}

// DecodeYAML is for scsim's own file reader.
func (v *Value) DecodeYAML(n yamldoc.Node) {
	var x float64
	switch {
	case n.Kind() == yamldoc.Null || n.Kind() == yamldoc.Scalar && n.Text() == "":
		n.Want("a value")
	case n.IsNumber() && n.Decode(&x):
		*v = Value(formatNumber(x))
	case n.Kind() == yamldoc.Scalar:
		*v = Value(n.Text())
	default:
		*v = Value(n.Flow())
	}
}

// EncodeYAML is for scsim's own file writer.
func (v *Value) EncodeYAML() any {
	if r, ok := v.Range(); ok && r.String() == string(*v) { // 007 may be a name
		return &r
	}
	return string(*v)
}

// DecodeYAML is for scsim's own file reader.
func (r *Range) DecodeYAML(n yamldoc.Node) {
	var ok bool
	if n.IsNumber() {
		n.Decode(&r.Low)
		r.High = r.Low
	} else if *r, ok = Value(n.Text()).Range(); !ok {
		n.Want("a number, or a range such as 3..4")
	}
}

// EncodeYAML is for scsim's own file writer.
func (r *Range) EncodeYAML() any {
	if r.Low == r.High {
		return r.Low
	}
	return r.String()
}
