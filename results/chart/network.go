package chart

import (
	"cmp"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A Network shows sites in tiers, with arrows between them. It suits a few dozen
// sites; group those of a larger network first.
type Network struct {
	Sites []Site
	Links []Link
	// Kinds lists the kinds of site in the order of their colours. Others follow as they appear.
	Kinds []string
}

// A Site is one box of a [Network].
type Site struct {
	Name string
	// Note is a second line in the box.
	Note string
	// Kind sets the colour, and is named in the legend.
	Kind string
	// Tier places the site: links should run from lower tiers to higher ones.
	// One that skips a tier is dashed.
	Tier int
}

// A Link is an arrow between two sites, given by their indexes.
type Link struct {
	From, To int
	// Weight sets the arrow's thickness, relative to the heaviest.
	Weight float64
	// Note is shown when the pointer rests on the arrow.
	Note string
}

const siteHeight = 36

func (c Network) draw(s *sheet) {
	c.Links = slices.DeleteFunc(slices.Clone(c.Links), func(l Link) bool {
		return min(l.From, l.To) < 0 || max(l.From, l.To) >= len(c.Sites)
	})
	kinds := roster(slices.Clone(c.Kinds))
	present := make([]string, len(kinds)+len(c.Sites))
	for _, site := range c.Sites {
		present[kinds.number(site.Kind)] = site.Kind
	}
	s.legend("", present, blockKey)
	if len(c.Sites) == 0 {
		return
	}
	boxes, downwards := c.place(s)
	heaviest := 0.0
	for _, l := range c.Links {
		if finite(l.Weight) {
			heaviest = max(heaviest, l.Weight)
		}
	}
	for _, l := range c.Links {
		line := hairline(ruleColor)
		if l.Weight > 0 && l.Weight <= heaviest {
			line.width += 2.5 * l.Weight / heaviest
		}
		if c.Sites[l.To].Tier-c.Sites[l.From].Tier > 1 {
			line.dash = []float64{5, 3} // or it would seem to leave a site that it passes behind
		}
		s.arrow(boxes[l.From], boxes[l.To], downwards, line, l.Note)
	}
	for i, site := range c.Sites {
		site.draw(s, boxes[i], seriesColor(kinds.number(site.Kind)))
	}
}

// tiers returns the sites of each tier. Each site sits near the mean place of those
// that link to it, which keeps crossings few.
func (c Network) tiers() [][]int {
	byTier := map[int][]int{}
	for i, site := range c.Sites {
		byTier[site.Tier] = append(byTier[site.Tier], i)
	}
	var tiers [][]int
	place := make([]float64, len(c.Sites))
	for _, tier := range slices.Sorted(maps.Keys(byTier)) {
		sum, count := map[int]float64{}, map[int]float64{}
		for _, l := range c.Links {
			sum[l.To] += place[l.From]
			count[l.To]++
		}
		sites := byTier[tier]
		slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(sum[a]/max(count[a], 1), sum[b]/max(count[b], 1)) })
		for i, site := range sites {
			place[site] = (float64(i) + 0.5) / float64(len(sites))
		}
		tiers = append(tiers, sites)
	}
	return tiers
}

// place puts tiers side by side or, where that would leave less room for names, one under another.
func (c Network) place(s *sheet) (boxes []box, downwards bool) {
	tiers, fullest, text := c.tiers(), 0, 0.0
	for _, sites := range tiers {
		fullest = max(fullest, len(sites))
	}
	for _, site := range c.Sites {
		text = max(text, boldText.width(site.Name), tickText.width(site.Note))
	}
	room, n := s.width-2*margin, float64(len(tiers))
	wanted := min(max(text+16, 84), 190)
	across, down := (room-24*(n-1))/n, room/float64(fullest)-6
	downwards = across < wanted && down > across
	width, depth := min(wanted, across), float64(fullest)*(siteHeight+10)
	if downwards {
		width, depth = min(wanted, down), n*(siteHeight+30)-24
	}
	boxes = make([]box, len(c.Sites))
	for t, sites := range tiers {
		for i, site := range sites {
			share := (float64(i) + 0.5) / float64(len(sites))
			left, top := margin+(room-width)*float64(t)/math.Max(n-1, 1), s.height+share*depth-siteHeight/2
			if downwards {
				left, top = margin+share*room-width/2, s.height+float64(t)*(siteHeight+30)+3
			}
			boxes[site] = box{left, top, left + width, top + siteHeight}
		}
	}
	s.height += depth + margin
	return boxes, downwards
}

func (s *sheet) arrow(from, to box, downwards bool, line pen, tip string) {
	tail, head, way := at(from.right, from.middleY()), at(to.left, to.middleY()), at(1, 0)
	if downwards {
		tail, head, way = at(from.middleX(), from.bottom), at(to.middleX(), to.top), at(0, 1)
	}
	neck, side := head.Sub(way.Scale(7)), vg.Point{X: way.Y, Y: way.X}.Scale(4)
	bend := way.Scale(neck.Sub(tail).Dot(way) / 2)
	var path vg.Path
	path.Move(tail)
	path.CubeTo(tail.Add(bend), neck.Sub(bend), neck)
	s.shape(path, color.NRGBA{}, line, tip)
	s.shape(polygon(head, neck.Add(side), neck.Sub(side)), mutedInk, pen{}, "")
}

func (site Site) draw(s *sheet, b box, c color.NRGBA) {
	s.shape(b.rounded(5), tint(c, 0.14), pen{color: c, width: 1.4}, tooltip(site.Note, site.Name, site.Kind))
	y := b.middleY()
	if site.Note != "" {
		s.write(label{text: site.Note, x: b.middleX(), y: y + 8, anchor: middle, style: tickText}, b.width()-6)
		y -= 7
	}
	s.write(label{text: site.Name, x: b.middleX(), y: y, anchor: middle, style: boldText}, b.width()-6)
}
