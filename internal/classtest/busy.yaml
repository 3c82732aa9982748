version: 1
name: Busy
periods: 40
warmup: 4
ordering: {schedule: balanced}
items:
  - {name: ore}
  - {name: steel, bom: {ore: 1.5}}
  - {name: bolt, bom: {steel: 1}}
  - {name: nut, load: 0.5, bom: {steel: 0.5}}
vehicles:
  - {name: van, capacity: 30, fixed_cost: {mill: 5, plant: 5, depot: 5, a: 6, b: 7, c: 8}}
  - {name: truck, capacity: 80, fixed_cost: 12, unit_cost: 0.1}
nodes:
  - {name: mine, role: supplier, stock: [{item: ore}]}
  - name: mill
    role: rmp
    lines: [{makes: [{item: steel, capacity: 120, setup_cost: 10}], down: {periods: [7..10]}}]
    stock:
      - {item: ore, holding_cost: 0.1, policy: {type: requirements, quantity: 50}}
      - {item: steel, holding_cost: 0.1}
  - name: plant
    role: facility
    lines:
      - makes: [{item: bolt, capacity: 22, setup_cost: 5}, {item: nut, capacity: 25, setup_cost: 5}]
      - makes: [{item: bolt, capacity: 18, setup_cost: 5}]
    stock:
      - {item: steel, holding_cost: 0.2, policy: {type: reorder_point, reorder_point: 40, quantity: 60}}
      - {item: bolt, holding_cost: 0.3, demand: {type: poisson, mean: 2}}
      - {item: nut, holding_cost: 0.3, batch: 10, policy: {type: order_up_to, level: 15}}
  - name: depot
    role: warehouse
    allocation: proportional
    stock:
      - {item: bolt, holding_cost: 0.4, policy: {type: echelon_order_up_to, level: 170}}
  - name: a
    role: retailer
    down: {periods: [11..12]}
    stock:
      - {item: bolt, holding_cost: 1, shortage_cost: 4, demand: {type: normal, mean: 10, sd: 3}, policy: {type: min_max, min: 20, max: 45}}
  - name: b
    role: retailer
    stock:
      - {item: bolt, holding_cost: 1, unmet: lost, shortage_cost: 4, pack_size: 6, demand: {type: poisson, mean: 9}, policy: {type: forecast, window: 3, script: [7]}}
  - name: c
    role: retailer
    stock:
      - {item: bolt, holding_cost: 1, demand: {type: gamma, mean: 8, sd: 4}, policy: {type: order_up_to, level: tight}}
      - {item: nut, holding_cost: 1, whole_units: true, demand: {type: uniform, min: 4, max: 12}, policy: {type: sterman, level: 30, smoothing: 0.3}}
lanes:
  - {from: mine, to: mill, lead_time: 2, down: {periods: [15..22]}}
  - {from: mill, to: plant, lead_time: 0}
  - {from: plant, to: depot, promised_time: 1, vehicle_rule: cheapest}
  - {from: plant, to: c, lead_time: {values: [1, 3]}}
  - {from: depot, to: a, lead_time: 0, order_cost: 3}
  - {from: depot, to: b, order_delay: 2, lead_time: 2, under_way: [{item: bolt, goods: [9, 9], orders: [9]}]}
