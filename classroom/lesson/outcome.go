package lesson

import (
	"context"
	"io"
	"slices"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/internal/yamldoc"
	"github.com/scsim/scsim/models"
	"github.com/scsim/scsim/models/leemoon"
)

// An Outcome is a lesson's experiment with the sliders in given places.
type Outcome struct {
	Sliders []classroom.Slider `json:"sliders"`
	Facts   []Fact             `json:"facts"`
	Chart   Chart              `json:"chart"`
	// Table holds the chart's numbers as people read them. Its first row is the heading.
	Table [][]string `json:"table"`
	// Method says how the numbers were found.
	Method string `json:"method"`
	// Debrief holds the paragraphs that are true of these figures.
	Debrief []string `json:"debrief"`
	Figures Figures  `json:"-"`
}

// A Fact is a figure that the lesson puts in large type.
type Fact struct {
	Figure string `json:"figure"`
	Label  string `json:"label"`
	Shown  string `json:"shown"`
	Note   string `json:"note"`
}

// A Chart has a value of each series for each level.
type Chart struct {
	Title string `json:"title"`
	// Axis names what the levels are of.
	Axis string `json:"axis"`
	// Labels name the levels. Levels are their places on the axis, and nil where they are only names.
	Labels []string  `json:"labels"`
	Levels []float64 `json:"levels"`
	// Current is the level at which the sliders stand, or -1.
	Current int      `json:"current"`
	Percent bool     `json:"percent"`
	Series  []Series `json:"series"`
}

// A Series is one line or set of bars. A formula has the Style of the simulation that it goes with.
type Series struct {
	Name    string   `json:"name"`
	Style   int      `json:"style"`
	Formula bool     `json:"formula"`
	Values  []Number `json:"values"`
}

// Run runs the experiment. Settings may move only the lesson's own sliders: its texts were written for no others.
func (l *Lesson) Run(ctx context.Context, settings classroom.Settings) (*Outcome, error) {
	if err := settings.Check(l.sliders).Err(); err != nil {
		return nil, err
	}
	o, err := l.measure(ctx, settings)
	if err != nil {
		return nil, err
	}
	all := o.Sliders
	o.Sliders, o.Facts, o.Debrief = []classroom.Slider{}, []Fact{}, []string{}
	for _, control := range l.experiment.Sliders {
		o.Sliders = append(o.Sliders, all[slices.IndexFunc(all, isFor(control))])
	}
	for _, shown := range l.experiment.Show {
		figure, _ := o.Figures.Get(shown.Figure)
		o.Facts = append(o.Facts, Fact{Figure: shown.Figure, Label: shown.Label, Shown: figure.Shown(), Note: shown.Note.fill(o.Figures)})
	}
	for _, p := range l.debrief {
		if allHold(p.If, o.Figures) {
			o.Debrief = append(o.Debrief, p.Text.fill(o.Figures))
		}
	}
	return o, nil
}

func (l *Lesson) measure(ctx context.Context, settings classroom.Settings) (*Outcome, error) {
	if l.Scenario == nil {
		return l.coordinate(settings)
	}
	return l.sweep(ctx, settings)
}

func isFor(control classroom.Control) func(classroom.Slider) bool {
	return func(s classroom.Slider) bool { return s.Control == control }
}

func (f *Figures) addSliders(prefix string, sliders []classroom.Slider) {
	for _, slider := range sliders {
		f.add(prefix+string(slider.Control), slider.Value, func(float64) string { return slider.Shown })
	}
}

// WriteInput writes what the experiment runs with these settings: a scenario
// for `scsim run` and `scsim compare`, or a parameter file for `scsim model`.
func (l *Lesson) WriteInput(w io.Writer, settings classroom.Settings) error {
	if err := settings.Check(l.sliders).Err(); err != nil {
		return err
	}
	if l.Scenario != nil {
		sc, _, err := l.adjusted(settings)
		if err != nil {
			return err
		}
		return sc.Write(w)
	}
	parameters, _, err := l.parameters(settings)
	if err != nil {
		return err
	}
	written, err := yamldoc.Marshal(struct {
		Version    int                `yaml:"version"`
		Model      string             `yaml:"model"`
		Parameters leemoon.Parameters `yaml:",inline"`
	}{models.FormatVersion, leemoon.Name, parameters})
	if err != nil {
		return err
	}
	_, err = w.Write(written)
	return err
}
