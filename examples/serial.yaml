# A serial chain: supplier, factory, depot and shop, one after the other.
#
#   supplier -- factory -- depot -- shop
#
# Each sender has one buyer, so there is nobody to take turns with, and balanced and
# synchronized ordering are the same thing here. What matters is the cycle and the levels:
# change one in a copy of this file, and compare the two.
#
#   scsim run serial.yaml                  what it costs as written
#   scsim compare serial.yaml copy.yaml    the copy against this file, on the same demand
#
# A period is a week. Every cost is in the same money, and holding costs are per unit per week.
version: 1
name: Serial chain
periods: 114
warmup: 10                # simulated, but left out of every figure
seed: 1                   # the same seed gives the same demand

ordering: {schedule: every_period}  # try {schedule: synchronized, cycle: 2}

items:
  - {name: frame}
  - {name: bicycle, bom: {frame: 1}}    # bom: the materials in one unit

nodes:
  - name: supplier
    role: supplier                  # outside the chain: never short, and holds nothing
    stock:
      - {item: frame}

  - name: factory
    role: facility
    lines:
      # With no capacity a line makes exactly what is needed, in one period.
      - makes: [{item: bicycle, unit_cost: 30, setup_cost: 100}]
    stock:
      # Each policy looks at the position: on hand + on order - owed.
      # At or below the reorder point, this one orders whole lots of `quantity`.
      - {item: frame, holding_cost: 0.2, policy: {type: reorder_point, reorder_point: 260, quantity: 300}}
      - {item: bicycle, holding_cost: 0.5}      # no policy: made to order

  - name: depot
    role: warehouse
    stock:
      # At or below min, order up to max.
      - {item: bicycle, holding_cost: 0.7, policy: {type: min_max, min: 130, max: 260}}

  - name: shop
    role: retailer
    stock:
      - item: bicycle
        holding_cost: 1
        shortage_cost: 15           # for each unit that waits, each week
        demand: {type: normal, mean: 50, sd: 12}
        # `cover`: the mean demand over a cycle and a lead time, plus safety_factor standard deviations.
        policy: {type: order_up_to, level: cover, safety_factor: 2}

# What is sent in week t is on hand at the start of week t + lead_time.
# order_cost is paid for each order, and holding_cost on goods under way.
lanes:
  - {from: supplier, to: factory, lead_time: 3, order_cost: 120}
  - {from: factory, to: depot, lead_time: 2, order_cost: 80, holding_cost: 0.5}
  - {from: depot, to: shop, lead_time: 1, order_cost: 20}
