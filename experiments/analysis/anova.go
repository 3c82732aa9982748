package analysis

import (
	"gonum.org/v1/gonum/mathext"
)

// The names of the terms that are not factors.
const (
	higherInteractions = "higher interactions"
	residual           = "residual"
)

// A Term is one row of an analysis of variance: a factor, two factors' interaction, or the residual, which comes last.
type Term struct {
	Name string `json:"term"`
	// Factors holds the one or two factors of a main effect or an interaction.
	Factors      []string `json:"factors,omitempty"`
	DF           int      `json:"df"`
	SumOfSquares float64  `json:"sum_of_squares"`
	// Share is the part of all the variance that the term accounts for, from 0 to 1 (η²).
	Share float64 `json:"share"`
	// F and P are nil for the residual, and where there is no residual variance to test against.
	F *float64 `json:"f"`
	P *float64 `json:"p_value"`
}

func (t Term) meanSquare() float64 { return t.SumOfSquares / float64(t.DF) }

// analyseVariance is the fixed-effects analysis of a balanced factorial, where every type of sum
// of squares is the same. A term's is N × the mean over its levels of its effect squared. The F
// tests assume that cells have the same variance. With one case a cell the highest interactions
// serve as the residual, which is safe if they are real, and exact if they are not.
func (g grid) analyseVariance(names []string) []Term {
	n := g.replications()
	terms := g.mainTerms(names)
	if !g.borrowsError() || len(names) > 2 {
		terms = append(terms, g.interactionTerms(names)...)
	}

	grand := g.pools()[0].mean()
	higher := Term{Name: higherInteractions, DF: len(g.cells) - 1}
	within := Term{Name: residual, DF: len(g.cells) * (n - 1)}
	for _, cell := range g.cells {
		higher.SumOfSquares += float64(n) * square(g.roundedOff(cell.Mean()-grand))
		within.SumOfSquares += float64(n-1) * cell.Variance()
	}
	total := higher.SumOfSquares + within.SumOfSquares
	for _, term := range terms {
		higher.DF -= term.DF
		higher.SumOfSquares -= term.SumOfSquares
	}
	if higher.DF == 0 || higher.SumOfSquares < roundingError*total {
		higher.SumOfSquares = 0
	}
	switch {
	case g.borrowsError():
		within.DF, within.SumOfSquares = higher.DF, higher.SumOfSquares
	case higher.DF > 0:
		terms = append(terms, higher)
	}

	for i := range terms {
		terms[i].test(within)
	}
	terms = append(terms, within)
	for i := range terms {
		if total > 0 {
			terms[i].Share = terms[i].SumOfSquares / total
		}
	}
	return terms
}

func (g grid) mainTerms(names []string) (terms []Term) {
	grand := g.pools()[0].mean()
	for f, name := range names {
		term := Term{Name: name, Factors: []string{name}, DF: g.levels[f] - 1}
		for _, p := range g.pools(f) {
			term.SumOfSquares += p.cells * float64(g.replications()) * square(g.roundedOff(p.mean()-grand))
		}
		terms = append(terms, term)
	}
	return terms
}

func (g grid) interactionTerms(names []string) (terms []Term) {
	grand := g.pools()[0].mean()
	main := make([][]pool, len(names))
	for f := range names {
		main[f] = g.pools(f)
	}
	for a := range names {
		for b := a + 1; b < len(names); b++ {
			term := Term{Name: names[a] + " × " + names[b], Factors: []string{names[a], names[b]}, DF: (g.levels[a] - 1) * (g.levels[b] - 1)}
			for at, p := range g.pools(a, b) {
				effect := p.mean() - main[a][at/g.levels[b]].mean() - main[b][at%g.levels[b]].mean() + grand
				term.SumOfSquares += p.cells * float64(g.replications()) * square(g.roundedOff(effect))
			}
			terms = append(terms, term)
		}
	}
	return terms
}

// test sets F and its upper tail, I_x(d₂/2, d₁/2) with x = d₂ / (d₂ + d₁F). Unlike 1 − CDF, that keeps tiny p-values.
func (t *Term) test(residual Term) {
	if t.DF == 0 || residual.SumOfSquares == 0 {
		return
	}
	f := t.meanSquare() / residual.meanSquare()
	d1, d2 := float64(t.DF), float64(residual.DF)
	t.F, t.P = new(f), new(mathext.RegIncBeta(d2/2, d1/2, d2/(d2+d1*f)))
}

func square(x float64) float64 { return x * x }
