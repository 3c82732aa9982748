# The experiment of Abdelmaguid and Marzouk, section 4: balanced (BO) against
# synchronized (SO) ordering in a chain of one mill, two plants and three stores.
# Edit it, then run it with: scsim experiment THIS-FILE
version: 1
name: Balanced against synchronized ordering
description: >-
  Under balanced ordering (BO) a sender's buyers take turns to order; under synchronized ordering (SO) they all
  order in the same period. The design and its findings are those of Abdelmaguid and Marzouk, but the cases are
  drawn afresh, so the numbers are not the paper's. What the paper leaves open was settled knowing that its
  main findings then reappear; the --robustness option tries the other readings.
seed: 1
replications: 10                # cases in each cell

# Every case is drawn afresh. 3..4 is a uniform draw between 3 and 4.
network:
  periods: 60
  demand_cv: 0.1                # the factor cv replaces this
  capacity_factor: 4..5         # the factor pcf replaces this
  bom: 1..3
  load: 0.25..0.85
  rmp: {name: mill, materials: 2, lines: 1, holding_cost: 3..4, unit_cost: 2..3, setup_cost: 250..300}
  facilities:                   # `count: 3` makes three of a kind, here and for retailers
    - {name: plant1, products: 3, lines: 2, holding_cost: 5..8, unit_cost: 5..10, setup_cost: 800..900}
    - {name: plant2, products: 2, lines: 1, holding_cost: 5..8, unit_cost: 10..15, setup_cost: 700..800}
  retailers:
    - {name: store1, mean_demand: 1000..1100, holding_cost: 5..10}
    - {name: store2, mean_demand: 1400..1500, holding_cost: 5..10}
    - {name: store3, mean_demand: 1200..1300, holding_cost: 5..10}
  vehicles:
    - {name: small, capacity: 450, fixed_cost: 50..60, unit_cost: 7..9}
    - {name: medium, capacity: 900, fixed_cost: 120..160, unit_cost: 5..7}
    - {name: large, capacity: 1400, fixed_cost: 200..220, unit_cost: 2..4}

factors:
  - name: cv
    label: Demand variability (CV)
    set: network.demand_cv
    levels: [0.001, 0.01, 0.1, 0.3]
  - name: pcf
    label: Production capacity factor (PCF)
    set: network.capacity_factor
    levels: [3..4, 4..5, 5..6, 7..8]

# Each case runs under every variant on the same demand. The first is the baseline.
variants:
  - name: balanced
    label: BO
    changes: [{set: ordering.schedule, to: balanced}]
  - name: synchronized
    label: SO
    changes: [{set: ordering.schedule, to: synchronized}]

# The paper's conclusions, as tests of 100 × (SO − BO) / BO.
findings:
  - claim: On average SO costs less, in each cost and in total.
    tests:
      - {costs: [transport, inventory, production, total], expect: lower}
  - claim: As capacity grows, the difference moves in BO's favour.
    tests:
      - {costs: [transport, inventory, production, total], expect: rises, factor: pcf}
  - claim: Demand variability makes no difference, except that for inventory it favours BO.
    tests:
      - {costs: [transport, production, total], expect: flat, factor: cv, margin: 0.5}
      - {costs: [inventory], expect: rises, factor: cv}

# What the paper leaves open, settled the other way. --robustness runs each of these.
readings:
  - name: tight-levels
    description: Order-up-to levels are the lowest that never run short, not the textbook cover.
    changes: [{set: policy.level, to: tight}]
  - name: last-period
    description: Under SO everyone orders in the last period of the cycle, not the first.
    variants: [synchronized]
    changes: [{set: ordering.phase, to: last}]
  - name: partial-shipping
    description: A short order leaves in parts, and does not wait until it is complete.
    changes: [{set: nodes.shipping, roles: [rmp, facility], to: partial}]
  - name: facility-cycle-3
    description: Facilities order every 3 periods, as the retailers do, not every 2.
    changes: [{set: nodes.ordering.cycle, roles: [rmp], to: 3}]
  - name: steady-state
    description: 600 periods count after a warm-up of 60, not the first 60 from full stock.
    changes: [{set: periods, to: 660}, {set: warmup, to: 60}]
