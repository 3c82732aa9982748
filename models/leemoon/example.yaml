# One supplier, one warehouse and one retailer, with compensation (Lee and Moon).
#
#   scsim model lee-moon FILE       the best policy, and who should pay whom
#   scsim validate lee-moon FILE    the same policy, run on the simulation engine
#
# Demand is constant, nothing runs short and lead times are zero.
# Holding costs are for one unit held for a year.
version: 1
model: lee-moon

demand: 10000         # D: units a year

# The paper's text gives 3 for all three holding costs. Its Table 2 was computed with these.
supplier:
  setup_cost: 400     # S: for each lot made
  holding_cost: 3     # h_S
warehouse:
  order_cost: 200     # A_W: for each order on the supplier
  holding_cost: 2     # h_W: at or above the retailer's, the warehouse holds no stock
retailer:
  order_cost: 50      # A_R: for each order on the warehouse
  holding_cost: 5     # h_R
