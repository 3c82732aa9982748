package chart

import (
	"fmt"
	"slices"
)

// A Gantt chart shows what each row, such as a production line, is doing over time.
type Gantt struct {
	X Axis
	// Span is the stretch of time shown (default: that of the tasks).
	Span Span
	Rows []GanttRow
	// Tasks lists names of tasks in the order of their colours. Others follow as they appear.
	Tasks []string
	// Legend is the title of the tasks' names.
	Legend string
	// Shaded is a stretch of time with a grey ground, such as the warm-up.
	Shaded Span
}

// A GanttRow is one row of a [Gantt] chart.
type GanttRow struct {
	Name  string
	Tasks []Task
}

// A Task is one bar. Tasks of one name share a colour; past seven names, the rest are grey.
type Task struct {
	Name string
	Span Span
	// Note is shown when the pointer rests on the bar (default: its span).
	Note string
}

const (
	ganttRowHeight = 21
	otherTasks     = len(palette) - 1
)

func (c Gantt) draw(s *sheet) {
	names := roster(slices.Clone(c.Tasks))
	var time extent
	rows := make([]string, len(c.Rows))
	for i, row := range c.Rows {
		rows[i] = row.Name
		for _, task := range row.Tasks {
			names.number(task.Name)
			time.include(task.Span.From, task.Span.To)
		}
	}
	if c.Span.From < c.Span.To {
		time = extent{c.Span.From, c.Span.To, true}
	}
	shown := names
	if len(names) > len(palette) {
		shown = append(names[:otherTasks:otherTasks], fmt.Sprintf("%d others", len(names)-otherTasks))
	}
	s.legend(c.Legend, shown, blockKey)
	frame := s.rowFrame(rows, ganttRowHeight, 4)
	x := horizontalScale(c.X, time, frame, false)
	s.shadeSpan(c.Shaded, x, frame.top, frame.bottom)
	s.columnGrid(frame, x)
	for i, row := range c.Rows {
		for _, task := range row.Tasks {
			c.drawTask(s, task, min(names.number(task.Name), otherTasks), x, frame.top+(float64(i)+0.5)*ganttRowHeight)
		}
	}
	s.closeRows(frame, x, c.X.Name)
}

func (c Gantt) drawTask(s *sheet, task Task, style int, x scale, y float64) {
	from, to := max(task.Span.From, x.low), min(task.Span.To, x.high)
	if !(from < to) {
		return
	}
	if task.Note == "" {
		task.Note = c.X.describe(task.Span.From) + " to " + c.X.describe(task.Span.To)
	}
	bar, fill := box{x.position(from), y - 7.5, x.position(to), y + 7.5}, seriesColor(style)
	s.shape(bar.path(), fill, pen{color: paper, width: min(1, bar.width()/5)}, tooltip(task.Note, task.Name))
	if name := (textStyle{size: 10, color: inkOn(fill)}); name.width(task.Name)+4 < bar.width() {
		s.write(label{text: task.Name, x: bar.middleX(), y: y, anchor: middle, style: name}, bar.width())
	}
}
