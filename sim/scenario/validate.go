package scenario

import "github.com/scsim/scsim/internal/fault"

// Validate returns every fault of the scenario in one error, or nil if it can be run.
func (s *Scenario) Validate() error {
	_, err := s.Resolve(nil)
	return err
}

// Resolve validates the scenario and returns its layout. If previous (which may be nil)
// came from a scenario with the same names in the same places, it is returned as it is,
// and nothing is allocated.
func (s *Scenario) Resolve(previous *Layout) (*Layout, error) {
	faults := s.checkValues()
	if faults != nil && (s.Version > FormatVersion || len(faults) >= mostFaults || s.isTooLarge()) {
		return nil, faults
	}
	layout := previous
	if layout == nil || !s.hasShape(layout.shape) {
		var structural fault.List
		layout, structural = resolve(s)
		if faults = append(faults, structural...); len(faults) == 0 {
			faults = s.checkExplosion(layout)
		}
	}
	faults = append(faults, s.checkRows(layout)...)
	if len(faults) > 0 {
		return nil, faults
	}
	return layout, nil
}
