# Does taking turns pay when the supplier is slower, or demand is less steady?
#
#   scsim experiment examples/designs/lead-times.yaml
version: 1
name: Lead time and variability at a warehouse
scenario: ../warehouse.yaml     # relative to this file
replications: 20                # cases in each cell

factors:
  - name: lead_time
    label: Supplier's lead time (days)
    set: lanes.lead_time
    from: [supplier]
    levels: [1, 3, 6]
  - name: variability
    label: Sd of coffee demand (× today's)
    scale: demand.sd
    items: [coffee]
    levels: [0.5, 1, 2]
  - name: safety
    label: Stores' safety factor
    set: policy.safety_factor
    roles: [retailer]
    levels: [1, 3]

# Each case runs under every variant on the same demand. The first is the baseline.
variants:
  - name: staggered
  - name: together
    changes:
      - {set: ordering.schedule, to: synchronized}
