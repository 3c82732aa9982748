package studyreport

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scsim/scsim/experiments/study"
	"github.com/scsim/scsim/internal/wording"
	"github.com/scsim/scsim/results/chart"
	"github.com/scsim/scsim/results/report"
	"github.com/scsim/scsim/sim/scenario"
)

// A network past these sizes is drawn by echelon and role, not node by node.
const (
	mostSites      = 48
	mostSitesInRow = 16
	mostTiers      = 8
)

// A group is the nodes of one role in one echelon or, in a deep network, in one band of echelons.
type group struct {
	low, high int // echelons
	role      scenario.Role
}

func depthOf(nodes []study.Node) int {
	depth := 1
	for _, n := range nodes {
		depth = max(depth, n.Echelon)
	}
	return depth
}

// bandOf returns how many echelons are drawn as one.
func bandOf(depth int) int { return (depth + mostTiers - 1) / mostTiers }

func groupOf(n study.Node, depth int) group {
	band := bandOf(depth)
	low := (n.Echelon-1)/band*band + 1
	return group{low, min(depth, low+band-1), n.Role}
}

func (g group) echelons() string {
	if g.low == g.high {
		return fmt.Sprintf("echelon %d", g.low)
	}
	return fmt.Sprintf("echelons %d to %d", g.low, g.high)
}

func drawnByNode(s *study.Summary) bool {
	inEchelon := map[int]int{}
	for _, n := range s.Nodes {
		if inEchelon[n.Echelon]++; inEchelon[n.Echelon] > mostSitesInRow {
			return false
		}
	}
	return len(s.Nodes) <= mostSites && len(inEchelon) <= 2*mostTiers
}

func networkFigure(name, title string, s *study.Summary, flows []float64) report.Figure {
	network := chart.Network{}
	for _, role := range []scenario.Role{scenario.RMP, scenario.Facility, scenario.Retailer, scenario.Warehouse, scenario.Supplier} {
		network.Kinds = append(network.Kinds, wording.Role(role))
	}
	caption := capital(size(s)) + ". Goods follow the arrows, which are thicker where more units moved."
	var siteOf []int
	if drawnByNode(s) {
		network.Sites, siteOf = nodeSites(s)
	} else {
		network.Sites, siteOf = groupSites(s)
		caption += " Nodes are grouped by role and echelon; echelon 1 is next to the customers."
	}
	network.Links = links(s, network.Sites, siteOf, flows)
	if slices.ContainsFunc(network.Links, func(l chart.Link) bool { return network.Sites[l.To].Tier-network.Sites[l.From].Tier > 1 }) {
		caption += " A dashed arrow skips an echelon."
	}
	return report.Figure{Name: name, Title: title, Caption: caption, Chart: network}
}

func nodeSites(s *study.Summary) (sites []chart.Site, siteOf []int) {
	for i, n := range s.Nodes {
		node := &s.Scenario.Nodes[i]
		note := wording.Count(len(node.Stock), "item")
		if len(node.Stock) == 1 && node.Stock[0].Item != n.Name {
			note = node.Stock[0].Item
		}
		if len(node.Lines) > 0 {
			note = wording.Count(len(node.Lines), "line")
		}
		sites, siteOf = append(sites, chart.Site{Name: n.Name, Note: note, Kind: wording.Role(n.Role), Tier: -n.Echelon}), append(siteOf, i)
	}
	return sites, siteOf
}

func groupSites(s *study.Summary) (sites []chart.Site, siteOf []int) {
	var groups []group
	var counts []int
	depth := depthOf(s.Nodes)
	for _, n := range s.Nodes {
		i := slices.Index(groups, groupOf(n, depth))
		if i < 0 {
			i, groups, counts = len(groups), append(groups, groupOf(n, depth)), append(counts, 0)
		}
		counts[i]++
		siteOf = append(siteOf, i)
	}
	for i, g := range groups {
		sites = append(sites, chart.Site{Name: wording.Count(counts[i], wording.Role(g.role)), Note: g.echelons(), Kind: wording.Role(g.role), Tier: -(g.low - 1) / bandOf(depth)})
	}
	return sites, siteOf
}

// links merges the lanes between each two sites. Those within a band of echelons are not drawn.
func links(s *study.Summary, sites []chart.Site, siteOf []int, flows []float64) []chart.Link {
	var links []chart.Link
	var lanes []int
	index := map[[2]int]int{}
	for lane, l := range s.Layout.Lanes {
		ends := [2]int{siteOf[l.From], siteOf[l.To]}
		if sites[ends[0]].Tier == sites[ends[1]].Tier {
			continue
		}
		if _, seen := index[ends]; !seen {
			index[ends], links, lanes = len(links), append(links, chart.Link{From: ends[0], To: ends[1]}), append(lanes, 0)
		}
		links[index[ends]].Weight += flows[lane]
		lanes[index[ends]]++
	}
	for i := range links {
		l := &links[i]
		l.Note = fmt.Sprintf("%s to %s: %s, %s units", sites[l.From].Name, sites[l.To].Name, wording.Count(lanes[i], "lane"), moneyFor(1e4).text(l.Weight))
	}
	return links
}

// echelonRows adds up the costs of nodes by echelon, from the sources to the customers.
func echelonRows(nodes []study.Node) []costRow {
	depth := depthOf(nodes)
	rows := make([]costRow, depth)
	for _, n := range nodes {
		g := groupOf(n, depth)
		row := &rows[depth-g.low]
		row.name, row.costs = capital(g.echelons()), row.costs.Plus(n.Costs)
	}
	return slices.DeleteFunc(rows, func(row costRow) bool { return row.name == "" })
}

// mostPanels bounds the panels of a chart over time.
const mostPanels = 14

// A grouping puts each stock point in a panel, by name, so that variants' panels match.
type grouping struct {
	panel func(s *study.Summary, point int) string
	// each says what a panel shows, for the caption.
	each    string
	byPoint bool
	// depth is the most echelons of any variant.
	depth int
}

func pointName(node, item string) string { return item + " at " + node }

// groupingFor returns the finest grouping that suits all the variants.
func groupingFor(variants []study.VariantSummary) grouping {
	var points, nodes, depth int
	for _, v := range variants {
		points, nodes, depth = max(points, len(v.StockPoints)), max(nodes, len(v.Nodes)), max(depth, depthOf(v.Nodes))
	}
	node := func(s *study.Summary, point int) study.Node { return s.Nodes[s.Layout.Points[point].Node] }
	switch {
	case points <= 8:
		return grouping{depth: depth, byPoint: true, panel: func(s *study.Summary, point int) string {
			return pointName(node(s, point).Name, s.Layout.Stock(s.Scenario, point).Item)
		}}
	case nodes <= mostPanels:
		return grouping{depth: depth, each: " Each panel adds up a node's items.", panel: func(s *study.Summary, point int) string { return node(s, point).Name }}
	}
	return grouping{depth: depth, each: eachEchelon, panel: func(s *study.Summary, point int) string { return echelonPanel(node(s, point), depth) }}
}

const eachEchelon = " Each panel adds up an echelon; echelon 1 is next to the customers."

func echelonPanel(n study.Node, depth int) string { return capital(groupOf(n, depth).echelons()) }

// pointsDownstream lists the stock points, but for suppliers', from the sources to the customers.
func pointsDownstream(s *study.Summary) []int {
	var points []int
	for i, p := range s.Layout.Points {
		if s.Nodes[p.Node].Role != scenario.Supplier {
			points = append(points, i)
		}
	}
	echelon := func(point int) int { return s.Nodes[s.Layout.Points[point].Node].Echelon }
	slices.SortStableFunc(points, func(a, b int) int { return cmp.Compare(echelon(b), echelon(a)) })
	return points
}
