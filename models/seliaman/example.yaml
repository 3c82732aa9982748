# Suppliers, manufacturers and retailers with random demand (Seliaman and Ahmad 2008).
#
#   scsim model seliaman FILE       the best equal cycle, and the best multipliers
#   scsim validate seliaman FILE    the multiplier policy, run on the simulation engine
#
# Each stage may have any number of firms, and all the firms of a stage share one cycle.
# A lot is made whole before any of it ships. Holding and shortage costs are for one unit for a year.
version: 1
model: seliaman

# production_rate is units a year while the line runs, and must exceed the firm's demand.
# material_holding_cost is paid on its materials, and holding_cost on what it has made.
suppliers:
  - {name: supplier, setup_cost: 800, production_rate: 399000, material_holding_cost: 0.08, holding_cost: 0.8}

# `source` names who supplies a firm. It may be left out where the stage above has only one firm.
manufacturers:
  - {name: manufacturer 1, setup_cost: 200, production_rate: 140000, material_holding_cost: 0.8, holding_cost: 2}
  - {name: manufacturer 2, setup_cost: 200, production_rate: 108000, material_holding_cost: 0.8, holding_cost: 2}
  - {name: manufacturer 3, setup_cost: 200, production_rate: 108000, material_holding_cost: 0.8, holding_cost: 2}

# demand and variance are those of a whole year's demand, which is normal.
# The paper does not say who supplies whom; this split fits the differences within its Table 3.
retailers:
  - {name: retailer 1, source: manufacturer 1, demand: 10000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 2, source: manufacturer 1, demand: 20000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 3, source: manufacturer 1, demand: 40000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 4, source: manufacturer 2, demand: 12000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 5, source: manufacturer 2, demand: 24000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 6, source: manufacturer 3, demand: 9000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
  - {name: retailer 7, source: manufacturer 3, demand: 18000, variance: 500, order_cost: 50, holding_cost: 5, shortage_cost: 0.08}
