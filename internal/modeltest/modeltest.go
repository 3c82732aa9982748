// Package modeltest draws random parameters for the tests of the closed-form models and of their validation.
package modeltest

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/scsim/scsim/internal/fault"
	"github.com/scsim/scsim/models/ahsan"
	"github.com/scsim/scsim/models/banerjee"
	"github.com/scsim/scsim/models/leemoon"
	"github.com/scsim/scsim/models/seliaman"
)

// Main runs a package's tests with a fixed seed and so many cases a property, a quarter as many
// under -short. The flags -rapid.seed and -rapid.checks override both.
func Main(m *testing.M, checks int) {
	flag.Parse()
	if testing.Short() {
		checks = max(1, checks/4)
	}
	defaults := map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Near fails the test unless got is within a tolerance of want.
func Near(t rapid.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %.2g", what, got, want, tolerance)
	}
}

// A Draw yields numbers around a typical value: from Spread times smaller to Spread times larger.
type Draw struct {
	T      *rapid.T
	Spread float64
}

func (d Draw) around(label string, typical float64) float64 {
	return typical * math.Pow(d.Spread, float64(rapid.IntRange(0, 2000).Draw(d.T, label)*773%2001)/1000-1)
}

// orZero is around, but now and then 0.
func (d Draw) orZero(label string, typical float64) float64 {
	if rapid.IntRange(0, 9).Draw(d.T, label+" is zero") == 5 {
		return 0
	}
	return d.around(label, typical)
}

func (d Draw) names(prefix string, most int) []string {
	names := make([]string, rapid.IntRange(1, most).Draw(d.T, prefix+"s"))
	for i := range names {
		names[i] = prefix + " " + strconv.Itoa(i+1)
	}
	return names
}

// LeeMoon draws parameters, with the warehouse's holding cost on either side of the retailer's.
func (d Draw) LeeMoon() leemoon.Parameters {
	return leemoon.Parameters{
		Demand:    d.around("D", 10_000),
		Supplier:  leemoon.Supplier{SetupCost: d.around("S", 400), HoldingCost: d.around("h_S", 2)},
		Warehouse: leemoon.Buyer{OrderCost: d.orZero("A_W", 200), HoldingCost: d.orZero("h_W", 2)},
		Retailer:  leemoon.Buyer{OrderCost: d.around("A_R", 50), HoldingCost: d.around("h_R", 5)},
	}
}

// Banerjee draws parameters, on either side of where the heuristic diverges.
func (d Draw) Banerjee() banerjee.Parameters {
	p := banerjee.Parameters{
		Retail: banerjee.Retail{DeliveryCost: d.around("A_r", 100), HoldingCost: d.around("H_r", 20)},
		Supply: banerjee.Supply{DeliveryCost: d.around("A_s", 40), HoldingRate: d.orZero("holding rate", 0.25)},
	}
	for _, name := range d.names("retailer", 4) {
		p.Retail.Retailers = append(p.Retail.Retailers, banerjee.Retailer{Name: name, Demand: d.around("d", 4000)})
	}
	for _, name := range d.names("material", 3) {
		p.Supply.Materials = append(p.Supply.Materials, banerjee.Material{Name: name, PerUnit: d.around("per unit", 3), Price: d.around("price", 5)})
	}
	p.Production = banerjee.Production{
		Rate: p.Retail.Demand() * (1 + d.around("spare rate", 1.5)), SetupCost: d.orZero("A_m", 750), HoldingCost: d.around("H_m", 15),
	}
	return p
}

// Ahsan draws parameters for up to five items.
func (d Draw) Ahsan() ahsan.Parameters {
	var p ahsan.Parameters
	for _, name := range d.names("item", 5) {
		p.Items = append(p.Items, ahsan.Item{
			Name: name, Demand: d.around("D", 2000), TransportCost: d.orZero("C_tr", 20),
			Retailer:  ahsan.Terms{Price: d.around("C_r", 70), HoldingRate: d.around("h_r", 0.5), OrderCost: d.around("S_r", 15)},
			Warehouse: ahsan.Terms{Price: d.around("C_w", 65), HoldingRate: 0.15, OrderCost: d.orZero("S_w", 60)},
		})
	}
	return p
}

// Seliaman draws a tree of firms, whose retailers' yearly demands have a CV around the one given.
func (d Draw) Seliaman(cv float64) seliaman.Parameters {
	var p seliaman.Parameters
	producer := func(name, source string, demand, setup, holding float64) seliaman.Producer {
		return seliaman.Producer{
			Name: name, Source: source, ProductionRate: demand * (1 + d.around("spare rate", 1.5)), SetupCost: d.orZero("A", setup),
			MaterialHoldingCost: d.orZero("h of materials", holding/3), HoldingCost: d.around("h", holding),
		}
	}
	for _, supplier := range d.names("supplier", 2) {
		supplied := 0.0
		for _, manufacturer := range d.names(supplier+" manufacturer", 2) {
			made := 0.0
			for _, name := range d.names(manufacturer+" retailer", 2) {
				demand := d.around("D", 15_000)
				made += demand
				sd := demand * d.orZero("CV", cv)
				p.Retailers = append(p.Retailers, seliaman.Retailer{
					Name: name, Source: manufacturer, Demand: demand, Variance: sd * sd,
					OrderCost: d.around("A_3", 50), HoldingCost: d.around("h_3", 5), ShortageCost: d.orZero("shortage", 10),
				})
			}
			supplied += made
			p.Manufacturers = append(p.Manufacturers, producer(manufacturer, supplier, made, 300, 1.5))
		}
		p.Suppliers = append(p.Suppliers, producer(supplier, "", supplied, 1200, 0.5))
	}
	return p
}

// Least minimises, by golden sections, a function of x > 0 that falls and then rises within
// a millionfold of a guess. It shares nothing with the models' own searches.
func Least(guess float64, f func(x float64) float64) float64 {
	low, high := math.Log(guess/1e6), math.Log(guess*1e6)
	at := func(x float64) float64 { return f(math.Exp(x)) }
	left, right := high-(high-low)/math.Phi, low+(high-low)/math.Phi
	atLeft, atRight := at(left), at(right)
	for high-low > 1e-6 {
		if atLeft < atRight {
			high, right, atRight = right, left, atLeft
			left = high - (high-low)/math.Phi
			atLeft = at(left)
		} else {
			low, left, atLeft = left, right, atRight
			right = low + (high-low)/math.Phi
			atRight = at(right)
		}
	}
	return min(atLeft, atRight)
}

// Refused fails the test unless err is a fault that says all of the given things.
func Refused(t *testing.T, err error, says ...string) {
	t.Helper()
	if !fault.Is(err) {
		t.Fatalf("got %v, want a fault that says %q", err, says)
	}
	for _, text := range says {
		if !strings.Contains(err.Error(), text) {
			t.Errorf("the fault does not say %q:\n%v", text, err)
		}
	}
}

// FiniteOrRefused fails the test unless a solution holds only finite numbers, or was refused with a fault.
func FiniteOrRefused[S any](t rapid.TB, solution S, err error) {
	t.Helper()
	if err != nil && !fault.Is(err) {
		t.Fatalf("not a fault: %v", err)
	}
	// JSON has no NaN or infinity.
	if _, err := json.Marshal(solution); err != nil {
		t.Fatalf("%v in %+v", err, solution)
	}
}
