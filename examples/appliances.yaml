# A home-appliance chain: one mill, two plants and three stores.
#
#   mill --+-- laundry-plant --+-- north, centre, south
#          +-- kitchen-plant --+
#
# Should the stores order on the same day (synchronized), or take turns (balanced)?
#
#   scsim run appliances.yaml        what it costs as written
#   scsim compare appliances.yaml    balanced against synchronized ordering
#
# A period is a day. Every cost is in the same money, and holding costs are per unit per day.
version: 1
name: Home appliances
periods: 132
warmup: 12                # simulated, but left out of every figure
seed: 1                   # the same seed gives the same demand

# When buyers order: balanced, synchronized or every_period. The cycle is the number
# of a sender's lanes unless you set `cycle`, so here each store orders every third day.
ordering: {schedule: balanced}

# load: the vehicle capacity that one unit takes. bom: the materials in one unit.
items:
  - {name: steel, load: 0.2}
  - {name: plastic, load: 0.1}
  - {name: washer, load: 1, bom: {steel: 3, plastic: 1}}
  - {name: dryer, load: 0.9, bom: {steel: 2, plastic: 1}}
  - {name: fridge, load: 1.4, bom: {steel: 2, plastic: 3}}

# Each cargo takes the smallest vehicle that holds it, after filling the largest as often as needed.
vehicles:
  - {name: van, capacity: 60, fixed_cost: 110, unit_cost: 0.3}
  - {name: truck, capacity: 200, fixed_cost: 260, unit_cost: 0.2}

nodes:
  # A line makes one item a day, always a full day's capacity, and pays
  # a setup whenever it did not make that item the day before.
  - name: mill
    role: rmp             # raw material processor
    lines:
      - makes: [{item: steel, capacity: 2400, unit_cost: 2, setup_cost: 250}]
      - makes: [{item: plastic, capacity: 1800, unit_cost: 1, setup_cost: 150}]
    stock:                # a row for each item that the node holds
      - {item: steel, holding_cost: 0.02}
      - {item: plastic, holding_cost: 0.01}

  - name: laundry-plant
    role: facility
    lines:
      - makes:            # this line can make either item
          - {item: washer, capacity: 420, unit_cost: 9, setup_cost: 700}
          - {item: dryer, capacity: 380, unit_cost: 8, setup_cost: 600}
    stock:
      # A bought item with no policy orders up to a level that covers its cycle and lead time.
      - {item: steel, holding_cost: 0.04}
      - {item: plastic, holding_cost: 0.02}
      # A made item with no policy is made to order.
      - {item: washer, holding_cost: 0.8}
      - {item: dryer, holding_cost: 0.7}

  - name: kitchen-plant
    role: facility
    lines:
      - makes: [{item: fridge, capacity: 330, unit_cost: 12, setup_cost: 800}]
    stock:
      - {item: steel, holding_cost: 0.04}
      - {item: plastic, holding_cost: 0.02}
      - {item: fridge, holding_cost: 1}

  # Demand that finds no stock waits, at shortage_cost a unit a day. `unmet: lost` loses it.
  - name: north
    role: retailer
    stock:
      - {item: washer, holding_cost: 1, shortage_cost: 20, demand: {type: normal, mean: 45, sd: 8}}
      - {item: dryer, holding_cost: 0.9, shortage_cost: 20, demand: {type: normal, mean: 30, sd: 6}}
      - {item: fridge, holding_cost: 1.3, shortage_cost: 25, demand: {type: normal, mean: 35, sd: 7}}

  - name: centre
    role: retailer
    stock:
      - {item: washer, holding_cost: 1, shortage_cost: 20, demand: {type: normal, mean: 50, sd: 9}}
      - {item: dryer, holding_cost: 0.9, shortage_cost: 20, demand: {type: normal, mean: 35, sd: 7}}
      - {item: fridge, holding_cost: 1.3, shortage_cost: 25, demand: {type: normal, mean: 40, sd: 8}}

  - name: south
    role: retailer
    stock:
      - {item: washer, holding_cost: 1, shortage_cost: 20, demand: {type: poisson, mean: 35}}
      - {item: dryer, holding_cost: 0.9, shortage_cost: 20, demand: {type: poisson, mean: 25}}
      - {item: fridge, holding_cost: 1.3, shortage_cost: 25, demand: {type: poisson, mean: 25}}

# lead_time defaults to 1: sent in the evening, on hand the next morning.
lanes:
  - {from: mill, to: laundry-plant}
  - {from: mill, to: kitchen-plant}
  - {from: laundry-plant, to: north}
  - {from: laundry-plant, to: centre}
  - {from: laundry-plant, to: south, lead_time: 2}
  - {from: kitchen-plant, to: north}
  - {from: kitchen-plant, to: centre}
  - {from: kitchen-plant, to: south, lead_time: 2}
