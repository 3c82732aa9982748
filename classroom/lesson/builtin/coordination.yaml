# A lesson for `scsim serve --lesson coordination.yaml`. docs/lessons.md lists the keys and the figures.
version: 1
title: Coordination, and who pays for it

question: >
  A retailer orders the lot that suits it best, {retailer.lot_before} units, and the warehouse and the supplier must follow.
  Each lot costs the retailer {retailer_order_cost}, the warehouse {warehouse_order_cost} and the supplier {supplier_setup_cost}.
  A planner could choose the lots that are best for all three together. Would they all agree?

prediction:
  ask: The chain moves to the planner's lots, and no money changes hands. Who is better off?
  choices:
    - {text: All three, right_if: [supplier.gain > 0, warehouse.gain > 0, retailer.gain > 0]}
    - {text: "The supplier and the warehouse, but not the retailer", right_if: [supplier.gain > 0, warehouse.gain > 0, retailer.gain < 0]}
    - {text: Only the retailer, right_if: [supplier.gain <= 0, warehouse.gain <= 0, retailer.gain > 0]}
    - {text: "Nobody: the costs only move around", right_if: [supplier.gain <= 0, warehouse.gain <= 0, retailer.gain <= 0]}

experiment:
  instructions: Raise the supplier's setup cost. Then raise the retailer's order cost until there is little left to gain.
  model: lee-moon     # with the paper's example, unless `parameters` are given
  sliders: [supplier_setup_cost, retailer_order_cost, retailer_holding_cost]
  show:
    - {figure: saving, label: The chain saves}
    - {figure: supplier.gain, label: The supplier's gain}
    - {figure: retailer.gain, label: The retailer's gain}

debrief:
  - if: [chain.gain >= 1]
    text: >
      Coordination cuts the chain's cost from {chain.before} to {chain.coordinated}, or by {saving}.
      The supplier makes lots of {supplier.lot_after}, not {supplier.lot_before}, and the retailer orders {retailer.lot_after} at a time.
  - if: [chain.gain < 1]
    text: The retailer's own lot already suits the chain, so coordination saves next to nothing.
  - if: [retailer.gain <= -1]
    text: >
      The retailer loses {|retailer.gain|} a year. It had its own best lot before, so any change can only hurt it,
      and it has no reason to agree.
  - if: [supplier.gain <= -1]
    text: The supplier loses {|supplier.gain|} a year, so it has no reason to agree.
  - if: [chain.gain >= 1, retailer.pays <= -1]
    text: >
      Lee and Moon's remedy is compensation: each party keeps its old share of the total, so each saves {saving}.
      The retailer is paid {|retailer.pays|} a year, and its cost ends at {retailer.compensated}, against {retailer.before} before.

source: Lee and Moon, Coordinated inventory models with compensation policy in a three level supply chain.
