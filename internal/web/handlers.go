package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"maps"
	"net/url"
	"slices"
	"strconv"

	"github.com/scsim/scsim/classroom"
	"github.com/scsim/scsim/classroom/game"
	"github.com/scsim/scsim/classroom/lesson"
	"github.com/scsim/scsim/classroom/playback"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/sim/scenario"
)

const (
	mostKeys      = 20
	mostNameBytes = 1000
)

func (s *server) listLibrary(context.Context, request) (reply, error) { return asJSON(s.library) }

// A query is a name and a period, with all other keys as the settings of sliders.
type query struct {
	name     string
	period   int
	settings classroom.Settings
}

func (r request) query() (query, error) {
	values, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil || len(values) > mostKeys || len(r.URL.RawQuery) > 4*mostNameBytes {
		return query{}, fault.Newf("the address cannot be read")
	}
	q := query{name: values.Get("name"), period: 1}
	var faults fault.List
	for _, key := range slices.Sorted(maps.Keys(values)) {
		switch text := values.Get(key); key {
		case "name":
		case "period":
			if q.period, err = strconv.Atoi(text); err != nil {
				faults.Add(key, "cannot be `"+text+"`", "write a whole number")
			}
		default:
			value, err := strconv.ParseFloat(text, 64)
			if err != nil {
				faults.Add(key, "cannot be `"+text+"`", "write a number")
			}
			q.settings = append(q.settings, classroom.Setting{Control: classroom.Control(key), Value: value})
		}
	}
	return q, faults.Err()
}

func (s *server) adjusted(r request) (query, *scenario.Scenario, []classroom.Slider, error) {
	q, err := r.query()
	if err != nil {
		return q, nil, nil, err
	}
	entry, err := s.library.scenario(q.name)
	if err != nil {
		return q, nil, nil, err
	}
	sc, sliders, err := classroom.Adjust(entry.scenario, q.settings)
	return q, sc, sliders, err
}

func (s *server) watch(ctx context.Context, r request) (reply, error) {
	q, sc, sliders, err := s.adjusted(r)
	if err != nil {
		return reply{}, err
	}
	view, err := playback.Watch(ctx, sc, q.period)
	if err != nil {
		return reply{}, err
	}
	return asJSON(struct {
		*playback.View
		Sliders []classroom.Slider `json:"sliders"`
	}{view, append([]classroom.Slider{}, sliders...)})
}

func (s *server) watchFile(_ context.Context, r request) (reply, error) {
	q, sc, _, err := s.adjusted(r)
	if err != nil {
		return reply{}, err
	}
	return asFile(q.name, sc.Write)
}

func (s *server) lesson(r request) (query, *lesson.Lesson, error) {
	q, err := r.query()
	if err != nil {
		return q, nil, err
	}
	l, err := s.library.lesson(q.name)
	return q, l, err
}

func (s *server) runLesson(ctx context.Context, r request) (reply, error) {
	q, l, err := s.lesson(r)
	if err != nil {
		return reply{}, err
	}
	outcome, err := l.Run(ctx, q.settings)
	if err != nil {
		return reply{}, err
	}
	return asJSON(outcome)
}

func (s *server) lessonFile(_ context.Context, r request) (reply, error) {
	q, l, err := s.lesson(r)
	if err != nil {
		return reply{}, err
	}
	return asFile(q.name+"-experiment", func(w io.Writer) error { return l.WriteInput(w, q.settings) })
}

func (s *server) replay(ctx context.Context, r request) (*game.Game, error) {
	var moves struct {
		Name   string    `json:"name"`
		Seat   string    `json:"seat"`
		Orders []float64 `json:"orders"`
	}
	decoder := json.NewDecoder(bytes.NewReader(r.body))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&moves); err != nil || decoder.More() || len(moves.Name)+len(moves.Seat) > 2*mostNameBytes {
		return nil, fault.Fault{Problem: "the game cannot be read", Remedy: "send JSON with a scenario's name, a seat and a list of orders"}
	}
	entry, err := s.library.scenario(moves.Name)
	if err != nil {
		return nil, err
	}
	return game.Play(ctx, entry.scenario, moves.Seat, moves.Orders)
}

func (s *server) play(ctx context.Context, r request) (reply, error) {
	g, err := s.replay(ctx, r)
	if err != nil {
		return reply{}, err
	}
	return asJSON(g)
}

func (s *server) gameFile(ctx context.Context, r request) (reply, error) {
	g, err := s.replay(ctx, r)
	if err != nil {
		return reply{}, err
	}
	if g.Debrief == nil {
		return reply{}, fault.Fault{Problem: "the scenario would give the game away", Remedy: "finish the game first"}
	}
	return asFile("game", g.Scenario.Write)
}

func asFile(name string, write func(io.Writer) error) (reply, error) {
	var content bytes.Buffer
	err := write(&content)
	return reply{content: content.Bytes(), fileName: name + ".yaml"}, err
}
