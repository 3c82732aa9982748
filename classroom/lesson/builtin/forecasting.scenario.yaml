# One shop that sets its level from a moving average of its sales.
version: 1
name: A shop that forecasts
periods: 48

items:
  - {name: bread}

nodes:
  - {name: bakery, role: supplier, stock: [{item: bread}]}
  - name: shop
    role: retailer
    stock:
      - item: bread
        holding_cost: 0.2
        shortage_cost: 2
        demand: {type: normal, mean: 100, sd: 10}
        policy: {type: forecast, window: 4, safety_stock: 40}

lanes:
  - {from: bakery, to: shop, lead_time: 4}
