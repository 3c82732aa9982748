# The example of Wagner and Whitin (1958), whose optimum is 864. Their setups are order costs here,
# since a line's setup carries over. With lead time 0, an order serves its own period.
version: 1
periods: 12
items: [{name: part}]
nodes:
  - {name: works, role: supplier, stock: [{item: part}]}
  - name: shop
    role: retailer
    stock:
      - item: part
        initial: 0
        holding_cost: 1
        order_cost: [85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114]
        demand: {type: series, values: [69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56]}
lanes:
  - {from: works, to: shop, lead_time: 0}
