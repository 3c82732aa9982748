# A lesson for `scsim serve --lesson forecasting.yaml`. docs/lessons.md lists the keys and the figures.
version: 1
title: Forecasts and lead time

question: >
  A shop orders every period, so nothing is batched. It forecasts demand as the mean of the last {window} periods, and orders
  enough to cover that forecast over its lead time of {lead_time}. Demand is only noise around a fixed mean. Do its orders stay as calm?

prediction:
  ask: How does the variance of the shop's orders compare with the variance of its demand?
  choices:
    - {text: "It is smaller: averaging smooths the noise", right_if: [every_period.bullwhip < 0.9]}
    - {text: It is about the same, right_if: [every_period.bullwhip >= 0.9, every_period.bullwhip < 1.5]}
    - {text: It is about twice as large, right_if: [every_period.bullwhip >= 1.5, every_period.bullwhip < 3]}
    - {text: It is about five times as large, right_if: [every_period.bullwhip >= 4, every_period.bullwhip < 6]}

experiment:
  instructions: Halve the lead time. Put it back, and double the window instead. Then raise the CV until the simulation leaves the formula.
  scenario: forecasting.scenario.yaml
  schedules: [every_period]
  periods: 1020
  warmup: 20
  replications: 6
  sliders: [lead_time, window, cv]
  vary: lead_time
  levels: [1, 2, 3, 4, 5, 6, 7, 8]
  measure: bullwhip
  formula: chen
  show:
    - {figure: every_period.demand_variance, label: Variance of demand}
    - {figure: every_period.order_variance, label: Variance of orders}
    - {figure: every_period.bullwhip, label: Bullwhip, note: "formula: {every_period.formula}"}

debrief:
  - if: [cv = 0]
    text: Demand that never varies leaves the forecast still, so the orders do not vary either. There is nothing to amplify.
  - if: [cv > 0, lead_time = 0]
    text: With no lead time the level holds no forecast, so each order just replaces what was sold. The bullwhip is {every_period.bullwhip}.
  - if: [lead_time > 0, every_period.bullwhip > 1]
    text: >
      The orders have {every_period.bullwhip} times the variance of demand. After a busy period the shop replaces what it sold,
      and also raises its forecast for each period of the lead time. Both go into the same order.
  - if: [cv > 0]
    text: >
      For a lead time of L and a window of m, Chen, Drezner, Ryan and Simchi-Levi give 1 + 2L/m + 2L²/m², which here is {every_period.formula}.
      Only L ÷ m counts, so halving the lead time does as much good as doubling the window.
  - if: [every_period.formula_gap < -0.05]
    text: >
      The simulation is {|every_period.formula_gap|} below the formula. The formula lets an order be negative, and a real shop cannot send bread back.
  - if: [last.every_period.bullwhip > first.every_period.bullwhip]
    text: >
      With the same customers and the same rule, the bullwhip is {first.every_period.bullwhip} at a lead time of {first.lead_time},
      and {last.every_period.bullwhip} at {last.lead_time}.

source: Chen, Drezner, Ryan and Simchi-Levi (2000).
