package folder

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/scsim/scsim/experiments"
	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/internal/textfile"
	"github.com/scsim/scsim/internal/version"
	"github.com/scsim/scsim/internal/yamldoc"
)

// FormatVersion is the newest layout of a result folder that this release reads, and the one that it writes.
const FormatVersion = 1

// A manifest says what a folder holds, fully enough to run it again. It has no
// date or machine name, so that the same experiment always gives the same bytes.
type manifest struct {
	FormatVersion  int    `yaml:"format_version"`
	ProgramVersion string `yaml:"program_version"`
	// Build is what must be the same for runs to be the same to the last digit.
	Build string `yaml:"build"`
	Seed  uint64 `yaml:"seed"`
	// Cases counts those of the whole experiment, in a shard too.
	Cases int   `yaml:"cases"`
	Shard Shard `yaml:"shard,omitempty"`
	// RunsSHA256 is the checksum of runs.csv, once that is complete.
	RunsSHA256 string              `yaml:"runs_sha256,omitempty"`
	Design     *experiments.Design `yaml:"design"`
}

func manifestOf(plan *experiments.Plan, shard Shard) manifest {
	return manifest{
		FormatVersion: FormatVersion, ProgramVersion: version.Number, Build: version.Build(),
		Seed: plan.Design().Seed, Cases: plan.Cases(), Shard: shard, Design: plan.Design(),
	}
}

func (m manifest) span() (first, last int) { return m.Shard.Span(m.Cases) }

func (m manifest) part() string {
	if m.Shard.whole() {
		return "the whole"
	}
	return "shard " + m.Shard.String()
}

func (m manifest) write(path string) error {
	text, err := yamldoc.MarshalJSON(m)
	if err != nil {
		return err
	}
	textfile.RemoveDrafts(path)
	return textfile.WriteBytes(path, text)
}

// manifestPath returns where a folder has its manifest, be it finished or not.
func manifestPath(dir string) string {
	path := filepath.Join(dir, ManifestFile)
	if !exists(path) && exists(path+partial) {
		return path + partial
	}
	return path
}

// DecodeYAML says only one thing of a newer manifest, since its new keys would all be faults.
func (m *manifest) DecodeYAML(n yamldoc.Node) {
	if format, ok := n.Get("format_version"); ok && format.Decode(&m.FormatVersion) && m.FormatVersion > FormatVersion {
		format.Fail(fmt.Sprintf("these results are of format %d, and this scsim reads up to %d", m.FormatVersion, FormatVersion), "use a newer scsim")
		return
	}
	type plain manifest
	n.Decode((*plain)(m))
}

func readManifest(path string) (manifest, *yamldoc.Doc, error) {
	var m manifest
	doc, err := yamldoc.Load(path, &m)
	return m, doc, err
}

// sameDesign compares designs as a manifest has them.
func sameDesign(a, b *experiments.Design) bool {
	first, err := yamldoc.Marshal(a)
	second, otherErr := yamldoc.Marshal(b)
	return err == nil && otherErr == nil && bytes.Equal(first, second)
}

// A keyProbe finds out what kind of file this is from its keys, without reading their values.
type keyProbe struct {
	isManifest, isShard bool
	err                 error
}

func (p *keyProbe) DecodeYAML(n yamldoc.Node) {
	_, p.isManifest = n.Get("format_version")
	_, p.isShard = n.Get("shard")
}

func probe(path string) keyProbe {
	var p keyProbe
	_, err := yamldoc.Load(path, &p)
	p.err = err
	return p
}

// LoadDesign reads a design file, or the design in a manifest or in the folder that holds one.
// It also returns the build that wrote a manifest, which is empty for a design file.
func LoadDesign(path string) (design *experiments.Design, build string, err error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		path = manifestPath(path)
	} else if err == nil && !info.Mode().IsRegular() {
		design, err := experiments.Load(path) // a pipe can be read only once
		return design, "", err
	}
	if kind := probe(path); kind.err != nil {
		return nil, "", kind.err
	} else if !kind.isManifest {
		design, err := experiments.Load(path)
		return design, "", err
	}
	m, doc, err := readManifest(path)
	if err != nil {
		return nil, "", err
	}
	_, err = m.Design.Plan()
	faults := fault.In(err)
	for i := range faults {
		faults[i].Key = "design." + faults[i].Key
	}
	if m.Seed != m.Design.Seed {
		faults.Add("seed", "this differs from the design's seed", "undo the edit, and give another seed with --seed")
	}
	return m.Design, m.Build, doc.Report(faults)
}

// DefaultPath returns a folder under scsim-results that is named after the design and belongs to
// it and to this build alone, so that the same command always comes back to the same folder.
// The shards of an experiment get folders side by side, in one beside that of the whole.
func DefaultPath(plan *experiments.Plan, shard Shard) (string, error) {
	path, err := manifestOf(plan, Shard{}).defaultPath()
	if err != nil || shard.whole() {
		return path, err
	}
	return filepath.Join(path+"-shards", fmt.Sprintf("%d-of-%d", shard.Index, shard.Count)), nil
}

func (m manifest) defaultPath() (string, error) {
	const longestName = 40
	text, err := yamldoc.Marshal(m)
	if err != nil {
		return "", err
	}
	words := strings.FieldsFunc(strings.ToLower(m.Design.Name), func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	name := strings.Join(words, "-")
	if name = strings.TrimSuffix(name[:min(len(name), longestName)], "-"); name == "" {
		name = "experiment"
	}
	sum := sha256.Sum256(text)
	return filepath.Join("scsim-results", fmt.Sprintf("%s-%x", name, sum[:4])), nil
}
