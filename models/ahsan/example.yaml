# Several items ordered jointly by a retailer from a warehouse (Ahsan, Quddus and Sultana).
#
#   scsim model ahsan FILE       the best joint order, decentralized and centralized
#   scsim validate ahsan FILE    the centralized policy, run on the simulation engine
#
# Every order holds every item, so its fixed cost is the sum of the items' costs.
# Demand is constant, nothing runs short, and an order fits in one vehicle.
#
#   demand           units a year
#   transport_cost   the item's part of the cost of one trip to the retailer; the warehouse pays
#   price            what one unit is worth to that party
#   holding_rate     the cost of holding for a year, as a share of the price
#   order_cost       the item's part of the cost of one order by that party
version: 1
model: ahsan

items:    # any number; these are the paper's Tables 1 and 2, in taka
  - name: soap
    demand: 3000
    transport_cost: 50
    retailer: {price: 50, holding_rate: 0.5, order_cost: 15}
    warehouse: {price: 46, holding_rate: 0.15, order_cost: 30}
  - name: shampoo
    demand: 1200
    transport_cost: 40
    retailer: {price: 170, holding_rate: 0.5, order_cost: 20}
    warehouse: {price: 167, holding_rate: 0.15, order_cost: 40}
  - name: toothpaste
    demand: 2400
    transport_cost: 20
    retailer: {price: 65, holding_rate: 0.5, order_cost: 10}
    warehouse: {price: 61, holding_rate: 0.15, order_cost: 20}
  - name: deodorant
    demand: 600
    transport_cost: 15
    retailer: {price: 98, holding_rate: 0.5, order_cost: 15}
    warehouse: {price: 94, holding_rate: 0.15, order_cost: 30}
  - name: cosmetics
    demand: 2700
    transport_cost: 15
    retailer: {price: 70, holding_rate: 0.5, order_cost: 20}
    warehouse: {price: 65, holding_rate: 0.15, order_cost: 40}
  - name: washing powder
    demand: 1200
    transport_cost: 60
    retailer: {price: 70, holding_rate: 0.5, order_cost: 10}
    warehouse: {price: 66, holding_rate: 0.15, order_cost: 20}
