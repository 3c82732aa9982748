# One mill, one plant with two lines, and four shops that each order every fourth period.
version: 1
name: A plant and four shops
periods: 48
ordering: {schedule: balanced}

items:
  - {name: steel, load: 0.2}
  - {name: washers, bom: {steel: 2}}
  - {name: dryers, load: 0.8, bom: {steel: 1}}

vehicles:
  - {name: van, capacity: 300, fixed_cost: 150}
  - {name: truck, capacity: 700, fixed_cost: 250}

nodes:
  - name: mill
    role: rmp
    lines:
      - makes: [{item: steel, capacity: 3000, unit_cost: 0.5, setup_cost: 200}]
    stock:
      - {item: steel, holding_cost: 0.03}

  - name: plant
    role: facility
    lines:
      - makes:
          - {item: washers, capacity: 800, unit_cost: 2, setup_cost: 900}
          - {item: dryers, capacity: 500, unit_cost: 2, setup_cost: 900}
      - makes:
          - {item: washers, capacity: 600, unit_cost: 2, setup_cost: 900}
          - {item: dryers, capacity: 500, unit_cost: 2, setup_cost: 900}
    stock:
      - {item: steel, holding_cost: 0.05}
      - {item: washers, holding_cost: 0.4}
      - {item: dryers, holding_cost: 0.4}

  - name: north
    role: retailer
    stock: &shop
      - {item: washers, holding_cost: 0.5, shortage_cost: 8, demand: {type: normal, mean: 100, sd: 15}}
      - {item: dryers, holding_cost: 0.5, shortage_cost: 8, demand: {type: normal, mean: 60, sd: 9}}
  - {name: east, role: retailer, stock: *shop}
  - {name: south, role: retailer, stock: *shop}
  - {name: west, role: retailer, stock: *shop}

lanes:
  - {from: mill, to: plant}
  - {from: plant, to: north}
  - {from: plant, to: east}
  - {from: plant, to: south}
  - {from: plant, to: west}
