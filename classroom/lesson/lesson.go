// Package lesson reads lessons and runs their experiments. A lesson is a data file: a question,
// a prediction, an experiment and a debrief. Its texts quote the experiment's figures by name, and each
// paragraph says when it holds, so that the debrief stays true wherever a student puts the sliders.
package lesson

import (
	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/sim/scenario"
)

// FormatVersion is the newest lesson format that this release reads.
const FormatVersion = 1

// A Lesson is ready to run, and safe to share between goroutines. Load and BuiltIn return them.
type Lesson struct {
	// Name is that of its file, without the extension. Addresses use it.
	Name  string `json:"name"`
	Title string `json:"title"`
	// Question, Prediction and Choices quote the figures at the sliders' first places, where Choices[Answer] is right.
	Question     string   `json:"question"`
	Prediction   string   `json:"prediction"`
	Choices      []string `json:"choices"`
	Answer       int      `json:"answer"`
	Instructions string   `json:"instructions"`
	Source       string   `json:"source"`
	// Scenario is what is simulated, as it was written; nil where the experiment is a closed-form model.
	Scenario *scenario.Scenario `json:"-"`

	experiment experiment
	sliders    []classroom.Slider // those that it shows, with their full ranges
	// start fixes the varied slider, for which the scenario may have no single value.
	start   classroom.Settings
	debrief []paragraph
	memo    memo
}

type file struct {
	Version    int    `yaml:"version"`
	Title      string `yaml:"title"`
	Question   text   `yaml:"question"`
	Prediction struct {
		Ask     text     `yaml:"ask"`
		Choices []choice `yaml:"choices"`
	} `yaml:"prediction"`
	Experiment experiment  `yaml:"experiment"`
	Debrief    []paragraph `yaml:"debrief"`
	Source     string      `yaml:"source,omitempty"`
}

type choice struct {
	Text    text        `yaml:"text"`
	RightIf []condition `yaml:"right_if,omitempty"`
}

type paragraph struct {
	Text text        `yaml:"text"`
	If   []condition `yaml:"if,omitempty"`
}

type experiment struct {
	Instructions text                `yaml:"instructions"`
	Sliders      []classroom.Control `yaml:"sliders,omitempty"`
	Show         []shownFigure       `yaml:"show,omitempty"`

	Scenario     string              `yaml:"scenario,omitempty"`
	Vary         classroom.Control   `yaml:"vary,omitempty"`
	Levels       []float64           `yaml:"levels,omitempty"`
	Measure      string              `yaml:"measure,omitempty"`
	Formula      string              `yaml:"formula,omitempty"`
	Schedules    []scenario.Schedule `yaml:"schedules,omitempty"`
	Periods      int                 `yaml:"periods,omitempty"`
	Warmup       *int                `yaml:"warmup,omitempty"`
	Replications int                 `yaml:"replications,omitempty"`

	Model      string              `yaml:"model,omitempty"`
	Parameters *leemoon.Parameters `yaml:"parameters,omitempty"`
}

type shownFigure struct {
	Figure string `yaml:"figure"`
	Label  string `yaml:"label"`
	Note   text   `yaml:"note,omitempty"`
}
