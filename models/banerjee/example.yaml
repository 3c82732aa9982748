# Materials, production and deliveries linked just in time (Banerjee, Kim and Burton 2007).
#
#   scsim model banerjee FILE       the best delivery, batch and material lot
#   scsim validate banerjee FILE    the same policy, run on the simulation engine
#
# One manufacturer makes one product in batches, and one round delivers to all its retailers.
# Demand is constant, nothing runs short and lead times are zero.
# Holding costs are for one unit held for a year.
version: 1
model: banerjee

retail:
  delivery_cost: 100        # A_r: for one round of all the retailers
  holding_cost: 20          # H_r: the same at every retailer
  retailers:                # any number; demand is units a year
    - {name: retailer 1, demand: 5000}
    - {name: retailer 2, demand: 3000}
    - {name: retailer 3, demand: 4000}

production:
  rate: 60000               # P: units a year while the line runs; must exceed the demand
  setup_cost: 750           # A_m: for each batch
  holding_cost: 15          # H_m

# The materials arrive together, as one bundle.
supply:
  delivery_cost: 40         # A_s: for each delivery of materials
  holding_rate: 0.25        # a year, as a share of their value: H_s = 0.25 x (2 x 5 + 5 x 6) = 10
  materials:                # any number; per_unit is how much goes into one unit of product
    - {name: A, per_unit: 2, price: 5}
    - {name: B, per_unit: 5, price: 6}
