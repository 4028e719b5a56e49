# Invented data. Only the component that is due later fits the opportunity, so the DP leaves it unused.
model: series
setup_cost: 30
downtime_cost: 20
opportunities: [{start: 40, length: 5}]
components:
  - {name: C1, scale: 100, shape: 2, preventive_cost: 170, repair_cost: 200, duration: 10, age: 50}
  - {name: C2, scale: 100, shape: 2, preventive_cost: 130, repair_cost: 160, duration: 2, age: 40}
