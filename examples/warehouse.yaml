# A warehouse that buys from a supplier and serves four stores.
#
#   supplier -- warehouse -- airport, harbour, market, station
#
# If the stores order together, the warehouse can pass a delivery straight on.
# If they take turns, it sees steady demand but holds stock all through the cycle.
#
#   scsim run warehouse.yaml        what it costs as written
#   scsim compare warehouse.yaml    balanced against synchronized ordering
#
# A period is a day. Every cost is in the same money, and holding costs are per unit per day.
version: 1
name: Warehouse and stores
periods: 200
warmup: 20                # simulated, but left out of every figure
seed: 1                   # the same seed gives the same demand

# When buyers order: balanced, synchronized or every_period.
ordering: {schedule: balanced, cycle: 4}

items:
  - {name: coffee}
  - {name: tea, load: 0.5}          # the vehicle capacity that one unit takes (default 1)

vehicles:                           # list none, and transport is free
  - {name: van, capacity: 250, fixed_cost: 40}
  - {name: truck, capacity: 1000, fixed_cost: 110}

nodes:
  - name: supplier
    role: supplier                  # outside the chain: never short, and holds nothing
    stock:
      - {item: coffee}
      - {item: tea}

  - name: warehouse
    role: warehouse
    allocation: fifo                # who is served first when short: fifo, priority or proportional
    stock:
      # `cover` orders up to the mean need over a cycle and a lead time, plus safety_factor
      # standard deviations. A number will do too, as in `level: 1500`.
      - {item: coffee, holding_cost: 0.03, policy: {type: order_up_to, level: cover, safety_factor: 2}}
      - {item: tea, holding_cost: 0.02, policy: {type: order_up_to, level: cover, safety_factor: 2}}

  # A row with no policy has `cover` with a safety factor of 3.
  # To use your own sales in place of a distribution, write
  #   demand: {type: history, history: {file: sales.csv}, resample: true}
  - name: airport
    role: retailer
    stock:
      - {item: coffee, holding_cost: 0.05, shortage_cost: 2, demand: {type: normal, mean: 60, sd: 15}}
      - {item: tea, holding_cost: 0.04, shortage_cost: 2, demand: {type: poisson, mean: 20}}

  - name: harbour
    role: retailer
    stock:
      - {item: coffee, holding_cost: 0.05, shortage_cost: 2, demand: {type: normal, mean: 40, sd: 10}}
      - {item: tea, holding_cost: 0.04, shortage_cost: 2, demand: {type: poisson, mean: 25}}

  - name: market
    role: retailer
    stock:
      - {item: coffee, holding_cost: 0.05, shortage_cost: 2, demand: {type: normal, mean: 45, sd: 12}}
      - {item: tea, holding_cost: 0.04, shortage_cost: 2, demand: {type: poisson, mean: 15}}

  - name: station
    role: retailer
    stock:
      - item: coffee
        holding_cost: 0.05
        shortage_cost: 4
        unmet: lost                 # commuters do not wait; the default is backlog
        demand: {type: normal, mean: 50, sd: 12}
      - {item: tea, holding_cost: 0.04, shortage_cost: 2, demand: {type: poisson, mean: 10}}

# lead_time defaults to 1: sent in the evening, on hand the next morning.
lanes:
  - {from: supplier, to: warehouse, lead_time: 3, order_cost: 50}   # order_cost is paid for each order
  - {from: warehouse, to: airport}
  - {from: warehouse, to: harbour, lead_time: 2}
  - {from: warehouse, to: market}
  - {from: warehouse, to: station}
