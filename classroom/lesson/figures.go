package lesson

import (
	"encoding/json"
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/scsim/scsim/results/table"
)

// A Figure is a result of an experiment, which a lesson's texts may quote by name.
type Figure struct {
	Name  string
	Value float64
	show  func(float64) string
}

// Shown returns the value as a lesson quotes it.
func (f Figure) Shown() string { return f.show(f.Value) }

// Figures are all the results of an experiment.
type Figures []Figure

// Get returns the figure of a name.
func (f Figures) Get(name string) (Figure, bool) {
	at := slices.IndexFunc(f, func(figure Figure) bool { return figure.Name == name })
	if at < 0 {
		return Figure{Name: name, Value: math.NaN(), show: showNumber}, false
	}
	return f[at], true
}

func (f *Figures) add(name string, value float64, show func(float64) string) {
	*f = append(*f, Figure{name, value, show})
}

func showNumber(v float64) string  { return table.FormatNumber(v, min(2, table.Decimals(v, 3))) }
func showWhole(v float64) string   { return table.FormatNumber(v, 0) }
func showPercent(v float64) string { return table.FormatPercent(v, 1) }
func showChange(v float64) string  { return table.FormatChange(v, 1) }

// A Number is null in JSON where it is not defined.
type Number float64

// MarshalJSON writes null for NaN and the infinities.
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// A text quotes a figure as {name}, or without its sign as {|name|}.
type text string

var placeholders = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{[^{}]*\}`) })

func nameIn(placeholder string) string { return strings.Trim(placeholder, "{|} ") }

func (t text) names() (names []string) {
	for _, placeholder := range placeholders().FindAllString(string(t), -1) {
		names = append(names, nameIn(placeholder))
	}
	return names
}

func (t text) fill(figures Figures) string {
	return placeholders().ReplaceAllStringFunc(strings.TrimSpace(string(t)), func(placeholder string) string {
		figure, _ := figures.Get(nameIn(placeholder))
		if strings.Contains(placeholder, "|") {
			return strings.TrimLeft(figure.Shown(), "+-")
		}
		return figure.Shown()
	})
}

// A condition compares a figure with a number or another figure: `cycle > 1`.
type condition struct{ left, relation, right string }

func (c *condition) UnmarshalText(written []byte) error {
	for _, relation := range []string{"<=", ">=", "<", ">", "="} {
		left, right, found := strings.Cut(string(written), relation)
		*c = condition{strings.TrimSpace(left), relation, strings.TrimSpace(right)}
		if found && c.left != "" && c.right != "" && !strings.ContainsAny(left+right, "<>=!") {
			return nil
		}
	}
	return errors.New("compare two figures or numbers with <, <=, =, >= or >, as in `cycle > 1`")
}

func (c condition) names() (names []string) {
	for _, side := range []string{c.left, c.right} {
		if _, err := strconv.ParseFloat(side, 64); err != nil {
			names = append(names, side)
		}
	}
	return names
}

// holds is false where a figure is not defined. Values within rounding error of each other are equal.
func (c condition) holds(figures Figures) bool {
	left, right := valueOf(c.left, figures), valueOf(c.right, figures)
	switch {
	case math.Abs(left-right) <= 1e-9*max(1, min(math.Abs(left), math.Abs(right))):
		return strings.Contains(c.relation, "=")
	case left < right:
		return c.relation[0] == '<'
	}
	return left > right && c.relation[0] == '>'
}

func valueOf(side string, figures Figures) float64 {
	if number, err := strconv.ParseFloat(side, 64); err == nil {
		return number
	}
	figure, _ := figures.Get(side)
	return figure.Value
}

func allHold(conditions []condition, figures Figures) bool {
	return !slices.ContainsFunc(conditions, func(c condition) bool { return !c.holds(figures) })
}
