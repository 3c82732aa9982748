package milp

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/scsim/scsim/sim/scenario"
)

// longestLabel keeps a name of four labels within the 100 characters that CBC reads.
const longestLabel = 17

// labels are the scenario's names as LP and MPS files allow them: ASCII letters, digits and underscores.
type labels struct {
	nodes, items, vehicles []string
	layout                 *scenario.Layout
	// legend explains those that differ from their names.
	legend []string
}

func newLabels(f *facts) *labels {
	l := &labels{layout: f.layout}
	l.nodes = l.assign("node", len(f.Nodes), func(i int) string { return f.Nodes[i].Name })
	l.items = l.assign("item", len(f.Items), func(i int) string { return f.Items[i].Name })
	l.vehicles = l.assign("vehicle", len(f.Vehicles), func(i int) string { return f.Vehicles[i].Name })
	return l
}

func (l *labels) assign(kind string, count int, name func(int) string) []string {
	assigned, taken := make([]string, count), map[string]bool{}
	for i := range assigned {
		label := plain(name(i))
		if label == "" || taken[label] {
			if label == "" {
				label = kind
			}
			// No plain label has a full stop, so the number makes this one unique.
			number := "." + strconv.Itoa(i+1)
			label = label[:min(len(label), longestLabel-len(number))] + number
		}
		if assigned[i], taken[label] = label, true; label != name(i) {
			quoted := strconv.QuoteToASCII(name(i))
			l.legend = append(l.legend, label+" is the "+kind+" "+quoted[:min(len(quoted), 200)])
		}
	}
	return assigned
}

// plain drops accents, and joins what else is left of a name with underscores.
func plain(name string) string {
	unaccented := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, norm.NFD.String(name))
	label := strings.Join(strings.FieldsFunc(unaccented, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "_")
	return label[:min(len(label), longestLabel)]
}

func (l *labels) item(point int) string { return l.items[l.layout.Points[point].Item] }

func (l *labels) point(point int) string {
	return l.nodes[l.layout.Points[point].Node] + "," + l.item(point)
}

func (l *labels) line(line int) string {
	at := &l.layout.Lines[line]
	return l.nodes[at.Node] + ",line" + strconv.Itoa(at.Row+1)
}

func (l *labels) lane(lane int) string {
	at := &l.layout.Lanes[lane]
	return l.nodes[at.From] + "," + l.nodes[at.To]
}

func name(kind, subject string, period int) string {
	return kind + "(" + subject + "," + strconv.Itoa(period) + ")"
}
