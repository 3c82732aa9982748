version: 1 # a file with each form that a key can take
name: Every form, café included
periods: 3
warmup: 1
ordering: {schedule: balanced, cycle: 4, phase: last}
vehicle_rule: cheapest

items:
  - {name: steel, load: 0.4}
  - {name: 007}
  - {name: washer, bom: {steel: 2, 007: 0.5}}
  - {name: dryer}

vehicles:
  - {name: van, capacity: 450, fixed_cost: {plant: 50, no: 55}, unit_cost: 8}

nodes:
  - {name: mill, role: supplier, stock: [{item: steel}, {item: 007}]}
  - name: plant
    role: facility
    allocation: priority
    down: {periods: [1, 2..3], failure: 0.1, recovery: 0.5}
    lines:
      - makes: [{item: washer, capacity: 90, unit_cost: 7, setup_cost: 850}, {item: dryer}]
    stock:
      - {item: steel, holding_cost: 6, order_cost: [1, 2, 3], pack_size: 5, policy: {type: min_max, min: 4, max: 9}}
      - {item: 007, source: mill, policy: {type: order_up_to, level: tight}}
      - {item: washer, batch: 10, policy: {type: order_up_to, level: 0}}
      - {item: dryer, batch: exact, review: {cycle: 2, phase: 2}}
  - name: no
    role: retailer
    stock:
      - {item: washer, unmet: lost, initial: 0, demand: {type: series, values: [1, 0.1, 1e-7]}}
      - item: dryer
        demand: {type: ar1, mean: 9, sd: 2, correlation: 0.5, steps: [{period: 2, add: -1}], trend: 0.1, season: [1, 2]}
        policy: {type: forecast, window: 4, script: [4, 4]}

lanes:
  - {from: mill, to: plant, lead_time: 0, order_cost: 120}
  - from: plant
    to: no
    lead_time: {values: [1, 2], weights: [3, 1]}
    order_delay: 1
    vehicles: [{name: van, fixed_cost: 0, unit_cost: {washer: 1, dryer: 2}}]
    under_way: [{item: washer, goods: [4], orders: [4]}]
