package chart_test

import (
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/scsim/scsim/results/chart"
)

func ExampleWrite() {
	effect := chart.Points{
		Y: chart.Axis{Name: "Change in total cost (%)", Suffix: "%"},
		Panels: []chart.PointPanel{{
			Factor: "Lead time (periods)",
			Levels: []string{"1", "2"},
			Series: []chart.PointSeries{{Values: []chart.Estimate{{Value: 1.4, Low: 1.2, High: 1.6}, {Value: 2.5, Low: 2.1, High: 2.9}}}},
		}},
	}
	var svg strings.Builder
	if err := chart.Write(&svg, effect, chart.SVG, chart.Options{Title: "The effect of lead time"}); err != nil {
		log.Fatal(err)
	}
	for _, tooltip := range regexp.MustCompile(`<title>(.*)</title>`).FindAllStringSubmatch(svg.String(), -1) {
		fmt.Println(tooltip[1])
	}
	// Output:
	// 1: 1.40% (1.20% to 1.60%)
	// 2: 2.50% (2.10% to 2.90%)
}
