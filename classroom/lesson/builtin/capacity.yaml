# A lesson for `scsim serve --lesson capacity.yaml`. docs/lessons.md lists the keys and the figures.
version: 1
title: Tight and ample capacity

question: >
  A plant with two lines makes washers and dryers to order for {retailers} shops. Orders that come together make
  long runs with few setups. Orders that come in turn make steady work. Which is cheaper for the chain?

prediction:
  ask: >
    Set synchronized ordering (SO) against balanced ordering (BO), first with the lines cut to {first.capacity} of their capacity,
    and then at {capacity}. Which costs less?
  choices:
    - {text: BO both times, right_if: [first.change.total_cost.low > 0, change.total_cost.low > 0]}
    - {text: SO both times, right_if: [first.change.total_cost.high < 0, change.total_cost.high < 0]}
    - {text: "BO at {first.capacity} of capacity, and SO at {capacity}", right_if: [first.change.total_cost.low > 0, change.total_cost.high < 0]}
    - {text: "SO at {first.capacity} of capacity, and BO at {capacity}", right_if: [first.change.total_cost.high < 0, change.total_cost.low > 0]}

experiment:
  instructions: Cut the capacity until the cheaper schedule changes, and watch the fill rate. Then see whether a longer cycle moves that point.
  scenario: plant.scenario.yaml
  periods: 108
  warmup: 12
  replications: 6
  sliders: [capacity, cycle, cv]
  vary: capacity
  levels: [0.6, 0.7, 0.8, 1, 1.25, 1.5, 2, 2.5]
  measure: total_cost
  show:
    - {figure: change.total_cost, label: SO's cost against BO's, note: "95% interval: {change.total_cost.low} to {change.total_cost.high}"}
    - {figure: balanced.fill_rate, label: Fill rate under BO}
    - {figure: synchronized.fill_rate, label: Fill rate under SO}

# change.NAME is (SO − BO) / BO, and .low and .high are the ends of its 95% interval.
debrief:
  - if: [cycle = 1]
    text: With a cycle of 1 every shop orders in every period, so BO and SO are the same thing.
  - if: [change.total_cost.high < 0]
    text: At {capacity} of capacity SO is cheaper, by {|change.total_cost|} ({synchronized.total_cost} against {balanced.total_cost}).
  - if: [change.total_cost.low > 0]
    text: At {capacity} of capacity BO is cheaper. SO costs {|change.total_cost|} more ({synchronized.total_cost} against {balanced.total_cost}).
  - if: [cycle > 1, change.total_cost.low <= 0, change.total_cost.high >= 0]
    text: >
      At {capacity} of capacity there is no clear difference. Against BO's cost, SO's lies between
      {change.total_cost.low} and {change.total_cost.high}.
  - if: [change.setups.high < 0]
    text: Orders that come together make longer runs. SO needs {synchronized.setups} setups, and BO {balanced.setups}.
  - if: [change.fill_rate.high < -0.001]
    text: >
      A peak of orders has to queue for the lines, and the shops run short while they wait.
      SO serves {synchronized.fill_rate} of demand on time, and BO {balanced.fill_rate}.
  - if: [capacity > first.capacity, first.change.total_cost.low > 0, first.synchronized.shortage_cost > first.balanced.shortage_cost]
    text: >
      Cut to {first.capacity}, SO costs {|first.change.total_cost|} more than BO. Its shortages alone cost
      {first.synchronized.shortage_cost}, against {first.balanced.shortage_cost}.
  - if: [cycle > 1, capacity < last.capacity, last.change.total_cost > -0.02, last.change.total_cost < 0.02]
    text: At {last.capacity} timing hardly matters. The two are {|last.change.total_cost|} apart.

source: After Abdelmaguid and Marzouk. This is one small network; the command scsim experiment runs their 160 cases.
