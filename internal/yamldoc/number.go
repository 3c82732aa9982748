package yamldoc

import (
	"math"
	"reflect"
	"strconv"
	"strings"
)

// isDecimal reports whether text is a number in decimal notation: 12, -0.5, .5, 1e6, 1_000.
func isDecimal(text string) bool {
	for i := range len(text) {
		if c := text[i]; (c < '0' || c > '9') && strings.IndexByte(".+-eE_", c) < 0 {
			return false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return err == nil || math.IsInf(value, 0)
}

func wholeText(value int64) string { return strconv.FormatInt(value, 10) }

// number returns the value, or else records why it is not a number.
func (n Node) number(wanted string) (float64, bool) {
	text := n.Text()
	digits := strings.TrimLeft(text, "+-")
	value, _ := strconv.ParseFloat(text, 64)
	switch {
	case n.Kind() != Scalar:
		n.Want(wanted)
	case !isDecimal(text):
		n.Want(wanted + numberHint(digits))
	case n.at.quoted:
		n.Fail("is text, because of its quotes", "write "+excerpt(text)+" without them")
	case len(digits) > 1 && digits[0] == '0' && strings.Trim(digits, "0123456789_") == "":
		n.Fail("`"+excerpt(text)+"` starts with a zero, which some programs read as octal", "write it without leading zeros or thousands separators")
	case math.IsInf(value, 0):
		n.Fail("`"+excerpt(text)+"` is too large", "write a smaller number")
	default:
		return value, true
	}
	return 0, false
}

func numberHint(text string) string {
	switch word := strings.ToLower(strings.TrimPrefix(text, ".")); {
	case word == "nan", word == "inf", word == "infinity":
		return " that is finite"
	case strings.HasSuffix(text, "%"):
		return ", with 5% as 0.05"
	case strings.ContainsAny(text, "0123456789"):
		return " in plain digits, with no commas, spaces or units"
	}
	return ""
}

func (n Node) decodeFloat(v reflect.Value) {
	if value, ok := n.number("a number"); ok {
		v.SetFloat(value)
	}
}

func (n Node) decodeWhole(v reflect.Value) {
	const exactlyHeld = 1 << 53
	value, ok := n.number("a whole number")
	if !ok {
		return
	}
	digits := strings.ReplaceAll(strings.TrimPrefix(n.Text(), "+"), "_", "")
	if math.Abs(value) < exactlyHeld {
		digits = wholeText(int64(value)) // 60.0 and 1e6 are whole too
	}
	switch {
	case value != math.Trunc(value):
		n.Want("a whole number")
	case v.CanUint() && value < 0:
		n.Want("a whole number, 0 or more")
	case !setWhole(v, digits):
		n.Fail("`"+excerpt(n.Text())+"` is too large", "write a smaller whole number")
	}
}

func setWhole(v reflect.Value, digits string) bool {
	if v.CanUint() {
		value, err := strconv.ParseUint(digits, 10, v.Type().Bits())
		if err == nil {
			v.SetUint(value)
		}
		return err == nil
	}
	value, err := strconv.ParseInt(digits, 10, v.Type().Bits())
	if err == nil {
		v.SetInt(value)
	}
	return err == nil
}
