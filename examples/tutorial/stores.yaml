# Two stores that replay their own past sales, straight from the till export.
version: 1
name: Two stores, replayed
periods: 91
warmup: 7
ordering: {schedule: balanced, cycle: 7}

items:
  - {name: Coffee}

nodes:
  - {name: Depot, role: supplier, stock: [{item: Coffee}]}
  - name: Airport
    role: retailer
    stock:
      # The series is the one with this row's node and item, unless `node` or `item` names another.
      - {item: Coffee, holding_cost: 0.01, demand: {type: history, history: {file: sales.csv}}}
  - name: Harbour
    role: retailer
    stock:
      - {item: Coffee, holding_cost: 0.01, demand: {type: history, history: {file: sales.csv}}}

lanes:
  - {from: Depot, to: Airport}
  - {from: Depot, to: Harbour, lead_time: 2}
