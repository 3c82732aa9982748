package playback

import (
	"slices"

	"github.com/scsim/scsim/sim/records"
	"github.com/scsim/scsim/sim/scenario"
)

// mostJobsListed is how much of a queue a frame explains: all that the engine lists, but for the job that may end.
const mostJobsListed = records.MostJobsShown - 1

// A Line is a production line through the period.
type Line struct {
	// RunsIn is the step in which it takes its turn.
	RunsIn records.Module `json:"runs_in"`
	// Before is its queue up to that step, and After from then on.
	Before Queue `json:"before"`
	After  Queue `json:"after"`
	// Run is nil where it had no job.
	Run  *Run `json:"run"`
	Down bool `json:"down"`
}

// A Queue lists a line's first jobs, and counts the rest.
type Queue struct {
	Jobs []Job `json:"jobs"`
	More int   `json:"more"`
}

// A Job is what is left to make of one, from the step in which it was queued.
type Job struct {
	Point int            `json:"point"`
	Left  float64        `json:"left"`
	From  records.Module `json:"from"`
	Why   []int          `json:"why"`
}

// A Run is a line's turn at its first job.
type Run struct {
	Point int     `json:"point"`
	Made  float64 `json:"made"`
	Setup bool    `json:"setup"`
	// Starved is set where a material ran out.
	Starved bool  `json:"starved"`
	Why     []int `json:"why"`
}

func (f *framer) addLines() {
	f.Lines = make([]Line, len(f.period.Lines))
	for i := range f.Lines {
		f.Lines[i] = f.line(i)
	}
}

func (f *framer) line(index int) Line {
	row := f.period.Lines[index]
	line := Line{RunsIn: records.ConsumeMaterials, Down: row.Down}
	if f.sc.Nodes[f.layout.Lines[index].Node].Role == scenario.RMP {
		line.RunsIn = records.RMPProduction
	}
	// One more than is listed, since the first may be finished by the close.
	jobs, count := []Job{}, len(f.jobs[index])
	for i, job := range f.jobs[index][:min(count, mostJobsListed+1)] {
		jobs = append(jobs, Job{Point: job.event.Point, Left: f.lines[index].Queue[i].Left, Why: []int{f.reason(job.period, job.event)}})
	}
	for i, event := range f.period.Events {
		if job, ok := event.(records.Job); ok && job.Line == index {
			jobs, count = append(jobs, Job{Point: job.Point, Left: job.Quantity, From: job.Module(), Why: []int{i}}), count+1
		}
		if run, ok := event.(records.Run); ok && run.Line == index {
			line.Run = &Run{Point: run.Point, Made: run.Made, Setup: run.Setup, Starved: run.ShortOf != scenario.None, Why: []int{jobs[0].Why[0], i}}
		}
	}
	line.Before = queue(jobs, count)
	line.After = queue(jobs[count-row.Jobs:], row.Jobs)
	for i := range line.After.Jobs {
		line.After.Jobs[i].Left = row.Queue[i].Left
	}
	return line
}

func queue(jobs []Job, count int) Queue {
	listed := min(count, mostJobsListed)
	return Queue{Jobs: slices.Clone(jobs[:listed]), More: count - listed}
}
