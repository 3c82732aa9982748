# A lesson for `scsim serve --lesson batching.yaml`. docs/lessons.md lists the keys and the figures.
version: 1
title: Batching and the bullwhip

# {name} quotes a figure of the experiment, and {|name|} leaves out its sign.
question: >
  A roastery supplies {retailers} shops whose customers are fairly steady. Each shop orders once every {cycle} periods,
  and only replaces what it has sold. Nobody forecasts, and nobody panics. Can the timing of the orders
  alone make the roastery's life hard?

prediction:
  ask: >
    The shops can take turns (balanced ordering, BO) or all order in the same period (synchronized ordering, SO).
    How does the variance of the orders that the roastery gets under SO compare with that under BO?
  choices:
    - {text: "It is about the same: the shops buy the same amount", right_if: [ratio.order_variance < 2]}
    - {text: It is a few times as large, right_if: [ratio.order_variance >= 2, ratio.order_variance < 10]}
    - {text: It is tens of times as large, right_if: [ratio.order_variance >= 10, ratio.order_variance < 100]}
    - {text: It is hundreds of times as large, right_if: [ratio.order_variance >= 100]}

experiment:
  instructions: Lengthen the cycle. Then try a number of retailers that does not divide by it, and watch BO.
  scenario: batching.scenario.yaml
  periods: 612
  warmup: 12
  replications: 5
  sliders: [cycle, retailers, cv]
  vary: cycle
  levels: [1, 2, 3, 4, 5, 6]
  measure: order_variance
  formula: lee-padmanabhan-whang
  show:
    - {figure: balanced.demand_variance, label: Variance of demand}
    - {figure: balanced.order_variance, label: Of orders under BO, note: "formula: {balanced.formula}"}
    - {figure: synchronized.order_variance, label: Of orders under SO, note: "formula: {synchronized.formula}"}

# A paragraph is shown only while all that is under its `if` holds.
debrief:
  - if: [cycle = 1]
    text: >
      With a cycle of 1 nobody batches, so BO and SO are the same thing. Each order repeats that period's sales:
      demand has a variance of {balanced.demand_variance}, and the orders {balanced.order_variance}.
  - if: [cycle > 1, retailers = 1]
    text: >
      One shop has nobody to take turns with, so BO and SO are the same thing. Batching alone turns demand with a
      variance of {balanced.demand_variance} into orders with a variance of {balanced.order_variance}.
  - if: [cycle > 1, retailers > 1]
    text: >
      Under SO the roastery gets {cycle} periods of demand at once, and then nothing. The orders have a variance of
      {synchronized.order_variance}, against {balanced.order_variance} under BO. The customers are the same.
  - if: [cycle > 1, retailers > 1, balanced.formula = first.balanced.formula]
    text: >
      The {retailers} shops share the cycle evenly, so under BO batching adds nothing: the orders vary about as much as demand
      itself ({balanced.order_variance} against {balanced.demand_variance}).
  - if: [cycle > 1, retailers > 1, balanced.formula > first.balanced.formula]
    text: >
      {retailers} shops cannot share {cycle} periods evenly. Some periods get one order more than others,
      so even BO lifts the variance from demand's {balanced.demand_variance} to {balanced.order_variance}.
  - text: >
      For N shops, a cycle of R, and demand of mean μ and variance σ², Lee, Padmanabhan and Whang give Nσ² + μ²N²(R − 1) under SO,
      and Nσ² + μ²k(R − k) under BO, where k is the remainder of N ÷ R. Here those are {synchronized.formula} and {balanced.formula}.
  - if: [cv >= 0.45]
    text: At so high a CV the simulation drifts from the formula, which lets demand be negative.

source: Lee, Padmanabhan and Whang (1997), on order batching.
