package scenario

import (
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/google/jsonschema-go/jsonschema"

	"github.com/scsim/scsim/sim/history"
)

// This file derives scenario.schema.json from the Go types, with the descriptions of docs/scenario.md.

type schema = jsonschema.Schema

type schemaBuilder struct {
	reference   string
	definitions map[string]*schema
}

func buildSchema(reference string) *schema {
	b := schemaBuilder{reference, map[string]*schema{}}
	root := b.object(reflect.TypeFor[Scenario]())
	root.Schema, root.Title, root.Definitions = "http://json-schema.org/draft-07/schema#", "scsim scenario", b.definitions
	root.Properties["version"].Maximum = new(float64(FormatVersion))
	for _, t := range knownDemandTypes {
		demand := b.definitions["Demand"]
		demand.AllOf = append(demand.AllOf, keysOfType(string(t), t.keyRule(), demandKeyNames))
	}
	for _, t := range knownPolicyTypes {
		policy := b.definitions["Policy"]
		policy.AllOf = append(policy.AllOf, keysOfType(string(t), t.keyRule(), policyKeyNames))
	}
	return root
}

// keysOfType requires what a type needs. Keys that it does not read are left to Load, which allows them at their defaults.
func keysOfType(name string, rule keyRule, keys []string) *schema {
	return &schema{
		If:   &schema{Required: []string{"type"}, Properties: map[string]*schema{"type": enum(name)}},
		Then: &schema{Required: append([]string{"type"}, rule.needs.names(keys)...)},
	}
}

func (b schemaBuilder) object(t reflect.Type) *schema {
	object := &schema{Type: "object", Properties: map[string]*schema{}, AdditionalProperties: &schema{Not: &schema{}}}
	b.addKeys(object, t)
	return object
}

func (b schemaBuilder) addKeys(object *schema, t reflect.Type) {
	rows := tableUnder(b.reference, headings[t.Name()])
	for field := range t.Fields() {
		key, options, _ := strings.Cut(field.Tag.Get("yaml"), ",")
		if options == "inline" {
			b.addKeys(object, field.Type)
		}
		if key == "" || key == "-" {
			continue
		}
		value := b.value(field.Type, t.Name()+"."+key)
		if value.Ref != "" {
			value = &schema{AllOf: []*schema{value}} // draft 7 ignores a description beside a reference
		}
		if options == "" {
			object.Required = append(object.Required, key)
		} else if value.Type == "array" {
			value.Type, value.Types = "", []string{"array", "null"}
		}
		value.Description = describeKey(rows[key])
		object.Properties[key], object.PropertyOrder = value, append(object.PropertyOrder, key)
	}
}

func describeKey(row []string) string {
	if row == nil {
		return ""
	}
	text := regexp.MustCompile(`\[([^\]]*)\]\([^)]*\)`).ReplaceAllString(row[2], "$1")
	text = strings.Replace(text, "From the table above", "Which kind it is; each reads its own keys", 1) + "."
	if row[1] != "" && row[1] != "required" {
		text += " Default: " + row[1] + "."
	}
	return text
}

func enum[Word ~string](words ...Word) *schema {
	s := &schema{}
	for _, word := range words {
		s.Enum = append(s.Enum, string(word))
	}
	return s
}

func anyOf(forms ...*schema) *schema { return &schema{AnyOf: forms} }

func atLeast(kind string, least float64) *schema { return &schema{Type: kind, Minimum: new(least)} }

// form returns the schema of a type that is not written as its fields.
func (b schemaBuilder) form(t reflect.Type) *schema {
	amount := func() *schema { return atLeast("number", 0) }
	amounts := func() *schema { return &schema{Type: "object", AdditionalProperties: amount()} }
	switch reflect.Zero(t).Interface().(type) {
	case Schedule:
		return enum(knownSchedules...)
	case Role:
		return enum(knownRoles...)
	case Allocation:
		return enum(knownAllocations...)
	case Shipping:
		return enum(knownShippings...)
	case Unmet:
		return enum(knownUnmets...)
	case VehicleRule:
		return enum(knownVehicleRules...)
	case DemandType:
		return enum(knownDemandTypes...)
	case PolicyType:
		return enum(knownPolicyTypes...)
	case Amounts:
		return amounts()
	case Price:
		return anyOf(amount(), amounts())
	case PeriodCost:
		return anyOf(amount(), &schema{Type: "array", Items: amount()})
	case Span:
		return anyOf(atLeast("integer", 1), &schema{Type: "string", Pattern: `^ *[0-9]+ *\.\. *[0-9]+ *$`})
	case Batch:
		return anyOf(amount(), enum(exactBatch))
	case Level:
		return anyOf(amount(), enum(Cover, Tight))
	case Phase:
		return anyOf(atLeast("integer", 0), enum(lastPhaseWord))
	case LeadTime:
		return anyOf(atLeast("integer", 0), b.object(t))
	}
	return nil
}

// value returns the schema of a key, named as Type.key.
func (b schemaBuilder) value(t reflect.Type, key string) *schema {
	if form := b.form(t); form != nil {
		return form
	}
	switch t.Kind() {
	case reflect.Pointer:
		return b.value(t.Elem(), key)
	case reflect.Slice:
		return &schema{Type: "array", Items: b.value(t.Elem(), key)}
	case reflect.Struct:
		b.definitions[t.Name()] = b.object(t)
		return &schema{Ref: "#/definitions/" + t.Name()}
	case reflect.Bool:
		return &schema{Type: "boolean"}
	case reflect.Float64:
		return bounded("number", key)
	case reflect.Int, reflect.Uint64:
		return bounded("integer", key)
	}
	if choices := history.Choices(strings.TrimPrefix(key, "Options.")); choices != nil && strings.HasPrefix(key, "Options.") {
		return enum(choices...)
	}
	return &schema{Types: []string{"string", "number", "boolean"}} // a name is text whatever it looks like
}

// bounded gives the range of a number. TestSchemaAgreesWithParse checks each against the code.
func bounded(kind, key string) *schema {
	among := func(keys string) bool { return slices.Contains(strings.Fields(keys), key) }
	switch {
	case among("Demand.trend Step.add Policy.safety_factor Policy.min Policy.reorder_point Policy.safety_stock"):
		return &schema{Type: kind}
	case among("Scenario.version Scenario.periods Ordering.cycle Review.cycle Step.period Policy.window"):
		return atLeast(kind, 1)
	case among("Vehicle.capacity Making.capacity Policy.quantity"):
		return &schema{Type: kind, ExclusiveMinimum: new(0.0)}
	case among("Demand.chance Policy.smoothing Downtime.failure Downtime.recovery"):
		return &schema{Type: kind, Minimum: new(0.0), Maximum: new(1.0)}
	case among("Demand.correlation"):
		return &schema{Type: kind, ExclusiveMinimum: new(-1.0), ExclusiveMaximum: new(1.0)}
	}
	return atLeast(kind, 0)
}
