package lesson

import (
	"fmt"
	"sync"

	"github.com/scsim/scsim/classroom"
)

// mostRemembered levels take a few megabytes.
const mostRemembered = 2000

// A memo keeps the levels that were simulated. A class mostly asks for the
// same ones, and moving the varied slider changes at most one of them.
type memo struct {
	mutex  sync.Mutex
	levels map[string]level
}

// keyOf is the same for settings that come to the same.
func (x *experiment) keyOf(settings classroom.Settings) (key string) {
	for _, control := range append([]classroom.Control{x.Vary}, x.Sliders...) {
		value, set := settings.Get(control)
		key += fmt.Sprintln(value, set)
	}
	return key
}

func (m *memo) get(key string) (level, bool) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	at, ok := m.levels[key]
	return at, ok
}

func (m *memo) put(key string, at level) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.levels == nil || len(m.levels) >= mostRemembered {
		m.levels = map[string]level{}
	}
	m.levels[key] = at
}
