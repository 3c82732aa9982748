package scenario

// A shapeWalk visits all of a scenario that its Layout depends on, to record it or to compare with a record.
type shapeWalk struct {
	words     []string
	recording bool
	next      int
	differs   bool
}

// Markers keep two different shapes from giving the same words. No valid name holds a control character.
const (
	endOfList = "\x00"
	flatPrice = "\x01"
)

func (s *Scenario) shape() []string {
	w := shapeWalk{recording: true}
	w.scenario(s)
	return w.words
}

func (s *Scenario) hasShape(words []string) bool {
	w := shapeWalk{words: words}
	w.scenario(s)
	return !w.differs && w.next == len(words)
}

func (w *shapeWalk) word(word string) {
	if w.recording {
		w.words = append(w.words, word)
	} else if w.next >= len(w.words) || w.words[w.next] != word {
		w.differs = true
	}
	w.next++
}

func (w *shapeWalk) amounts(amounts Amounts) {
	for i := range amounts {
		w.word(amounts[i].Name)
	}
	w.word(endOfList)
}

func (w *shapeWalk) price(p *Price) {
	if p.ByName == nil {
		w.word(flatPrice)
		return
	}
	w.amounts(p.ByName)
}

func (w *shapeWalk) scenario(s *Scenario) {
	for i := range s.Items {
		w.word(s.Items[i].Name)
		w.amounts(s.Items[i].BOM)
	}
	w.word(endOfList)
	for i := range s.Vehicles {
		w.word(s.Vehicles[i].Name)
		w.price(&s.Vehicles[i].FixedCost)
		w.price(&s.Vehicles[i].UnitCost)
	}
	w.word(endOfList)
	for i := range s.Nodes {
		w.node(&s.Nodes[i])
	}
	w.word(endOfList)
	for i := range s.Lanes {
		w.lane(&s.Lanes[i])
	}
}

func (w *shapeWalk) node(n *Node) {
	w.word(n.Name)
	w.word(string(n.Role))
	for i := range n.Lines {
		for j := range n.Lines[i].Makes {
			w.word(n.Lines[i].Makes[j].Item)
		}
		w.word(flatPrice)
	}
	w.word(endOfList)
	for i := range n.Stock {
		w.word(n.Stock[i].Item)
		w.word(n.Stock[i].Source)
	}
	w.word(endOfList)
}

func (w *shapeWalk) lane(l *Lane) {
	w.word(l.From)
	w.word(l.To)
	for _, v := range l.Vehicles {
		w.word(v.Name)
		if v.FixedCost != nil {
			w.word(flatPrice)
		}
		w.word(endOfList)
		if v.UnitCost != nil {
			w.price(v.UnitCost)
		}
		w.word(endOfList)
	}
	w.word(endOfList)
	for i := range l.UnderWay {
		w.word(l.UnderWay[i].Item)
	}
	w.word(endOfList)
}
