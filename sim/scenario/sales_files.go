package scenario

import (
	"path/filepath"
	"strings"
)

// Sales returns the paths of the sales files that Load read, and the warnings on how it read them,
// with which Warnings begins. Write keeps neither: it saves the numbers themselves.
func (s *Scenario) Sales() (files, warnings []string) {
	return strings.FieldsFunc(s.salesPaths, func(r rune) bool { return r == 0 }), s.salesWarnings()
}

// noteSalesFiles must come before the histories are turned into series.
func (s *Scenario) noteSalesFiles(dir string) {
	var paths []string
	seen := map[string]bool{}
	for _, node := range s.Nodes {
		for _, row := range node.Stock {
			if row.Demand == nil || row.Demand.History == nil || seen[row.Demand.History.File] {
				continue
			}
			seen[row.Demand.History.File] = true
			path := filepath.FromSlash(row.Demand.History.File)
			if !filepath.IsAbs(path) {
				path = filepath.Join(dir, path)
			}
			paths = append(paths, path)
		}
	}
	s.salesPaths = strings.Join(paths, "\x00")
}
