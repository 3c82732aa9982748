# A little of everything that a design can change.
version: 1
periods: 12
items:
  - {name: steel}
  - {name: washer, load: 0.5, bom: {steel: 2}}
vehicles:
  - {name: van, capacity: 100, fixed_cost: 50, unit_cost: {steel: 3, washer: 4}}
nodes:
  - {name: mine, role: supplier, stock: [{item: steel}]}
  - name: plant
    role: facility
    lines: [{makes: [{item: washer, capacity: 400, unit_cost: 7, setup_cost: 80}]}]
    stock:
      - {item: steel, holding_cost: 1}
      - {item: washer, holding_cost: 2}
  - name: north
    role: retailer
    stock:
      - {item: washer, holding_cost: 3, demand: {type: normal, mean: 50, sd: 10}, policy: {type: order_up_to, safety_factor: 2}}
  - name: south
    role: retailer
    stock:
      - {item: washer, holding_cost: 4, demand: {type: poisson, mean: 20}, policy: {type: min_max, min: 40, max: 90}}
lanes:
  - {from: mine, to: plant, lead_time: 3}
  - {from: plant, to: north}
  - {from: plant, to: south}
