# The beer game: four stages, long delays and one step in demand (Sterman 1989).
#
#   brewing -- factory -- distributor -- wholesaler -- retailer
#
# Customers buy 4 cases a week, and 8 from week 5. Each stage orders by Sterman's rule:
#
#   order = expected + stock_weight x (level - net stock - supply_line_weight x on order)
#
# where `expected` follows the incoming orders at the pace of `smoothing`.
# As written, everyone counts all that is on order, and the 36 weeks cost 46, 50, 54 and 54
# from the retailer up: Sterman's benchmark of 204. People do far worse. To order like the
# mean of his players, set smoothing: 0.36, stock_weight: 0.26 and supply_line_weight: 0.34.
#
#   scsim run beer-game.yaml      what it costs
#   scsim serve beer-game.yaml    take a seat, and order for one stage yourself
#
# A period is a week, and a unit is a case.
version: 1
name: The beer game
periods: 36

items:
  - {name: beer}

nodes:
  - name: brewing
    role: supplier                # the factory's own production, which has no limit
    stock:
      - {item: beer}

  - name: factory
    role: warehouse
    stock:
      - item: beer
        holding_cost: 0.5         # for each case on hand, each week
        shortage_cost: 1          # for each case owed, each week
        initial: 12
        whole_units: true         # orders are rounded, halves up
        policy:
          type: sterman
          script: [4, 4, 4, 4]    # the first four orders are dictated
          level: 20               # Sterman's S'
          expected: 4             # incoming orders a week, before the game
          smoothing: 0            # theta
          stock_weight: 1         # alpha
          supply_line_weight: 1   # beta

  - name: distributor
    role: warehouse
    stock:
      - item: beer
        holding_cost: 0.5
        shortage_cost: 1
        initial: 12
        whole_units: true
        policy:
          type: sterman
          script: [4, 4, 4, 4]
          level: 28
          expected: 4
          smoothing: 0
          stock_weight: 1
          supply_line_weight: 1

  - name: wholesaler
    role: warehouse
    stock:
      - item: beer
        holding_cost: 0.5
        shortage_cost: 1
        initial: 12
        whole_units: true
        policy:
          type: sterman
          script: [4, 4, 4, 4]
          level: 28
          expected: 4
          smoothing: 0
          stock_weight: 1
          supply_line_weight: 1

  - name: retailer
    role: retailer
    stock:
      - item: beer
        holding_cost: 0.5
        shortage_cost: 1
        initial: 12
        whole_units: true
        demand: {type: constant, mean: 4, steps: [{period: 5, add: 4}]}
        policy:
          type: sterman
          script: [4, 4, 4, 4]
          level: 28
          expected: 4
          smoothing: 0
          stock_weight: 1
          supply_line_weight: 1

# An order takes order_delay weeks to reach the sender, and the goods take lead_time more.
# The game opens with 4 cases on every order slip and in every delay box.
lanes:
  - {from: brewing, to: factory, order_delay: 1, lead_time: 2, under_way: [{item: beer, orders: [4], goods: [4, 4]}]}
  - {from: factory, to: distributor, order_delay: 2, lead_time: 2, under_way: [{item: beer, orders: [4, 4], goods: [4, 4]}]}
  - {from: distributor, to: wholesaler, order_delay: 2, lead_time: 2, under_way: [{item: beer, orders: [4, 4], goods: [4, 4]}]}
  - {from: wholesaler, to: retailer, order_delay: 2, lead_time: 2, under_way: [{item: beer, orders: [4, 4], goods: [4, 4]}]}
