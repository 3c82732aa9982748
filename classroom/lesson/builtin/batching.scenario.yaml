# Four shops with steady demand, and a supplier that is never short.
version: 1
name: Shops that order in batches
periods: 36
ordering: {schedule: balanced, cycle: 4}

items:
  - {name: coffee}

vehicles:
  - {name: truck, capacity: 500, fixed_cost: 120}

nodes:
  - {name: roastery, role: supplier, stock: [{item: coffee}]}
  - name: north
    role: retailer
    stock: &shop
      - {item: coffee, holding_cost: 0.2, shortage_cost: 4, demand: {type: normal, mean: 100, sd: 20}}
  - {name: east, role: retailer, stock: *shop}
  - {name: south, role: retailer, stock: *shop}
  - {name: west, role: retailer, stock: *shop}

lanes:
  - {from: roastery, to: north}
  - {from: roastery, to: east}
  - {from: roastery, to: south}
  - {from: roastery, to: west}
