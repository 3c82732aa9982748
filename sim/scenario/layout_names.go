package scenario

import (
	"fmt"
	"strings"

	"github.com/scsim/scsim/internal/fault"
)

// mostSuggestions bounds the search for near names, which is slow in a huge network.
const mostSuggestions = 50

// names numbers the items, the nodes or the vehicles.
type names struct {
	kind  string
	list  []string
	index map[string]int
}

func (r *resolver) declare(kind string, count int, nameOf func(int) string) names {
	n := names{kind: kind, list: make([]string, count), index: make(map[string]int, count)}
	for i := range count {
		name := nameOf(i)
		n.list[i] = name
		if _, taken := n.index[name]; taken {
			r.faults.Add(keyf("%ss[%d].name", kind, i), fmt.Sprintf("there is already a %s named %q", kind, name), "give each its own name")
			continue
		}
		n.index[name] = i
	}
	return n
}

// find returns the number of a name, or None after recording the fault at the key that format and args spell.
func (r *resolver) find(n names, name, format string, args ...any) int {
	if i, ok := n.index[name]; ok {
		return i
	}
	remedy := fmt.Sprintf("add it to `%ss`", n.kind)
	if len(n.list) > 0 && len(r.faults) < mostSuggestions {
		remedy = fault.Suggest(name, n.list)
	}
	r.faults.Add(keyf(format, args...), fmt.Sprintf("no %s is named %q", n.kind, name), remedy)
	return None
}

func keyf(format string, args ...any) string { return fmt.Sprintf(format, args...) }

// heights returns, for each vertex of a graph, the most edges on a path that starts there.
// If the graph has a cycle it returns that instead, ending on the vertex where it began.
func heights(edges [][]int) (height, cycle []int) {
	const unseen, onPath = -2, -1
	height = make([]int, len(edges))
	for v := range height {
		height[v] = unseen
	}
	var path []int
	followed := make([]int, len(edges))
	for root := range edges {
		if height[root] == unseen {
			path, height[root] = append(path, root), onPath
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if followed[v] == len(edges[v]) {
				height[v], path = 0, path[:len(path)-1]
				for _, next := range edges[v] {
					height[v] = max(height[v], height[next]+1)
				}
				continue
			}
			next := edges[v][followed[v]]
			followed[v]++
			switch height[next] {
			case unseen:
				path, height[next] = append(path, next), onPath
			case onPath:
				for path[0] != next {
					path = path[1:]
				}
				return nil, append(path, next)
			}
		}
	}
	return height, nil
}

func (n names) spell(cycle []int) string {
	const mostSpelled = 12
	var words []string
	for _, i := range cycle[:min(len(cycle), mostSpelled)] {
		words = append(words, n.list[i])
	}
	if len(cycle) > mostSpelled {
		words = append(words, "…")
	}
	return strings.Join(words, " → ")
}
