# Invented data. The best groups are not consecutive, so the DP misses them.
model: series
setup_cost: 50
downtime_cost: 0
components:
  - {name: C1, scale: 100, shape: 2, preventive_cost: 1950, repair_cost: 2000, duration: 0, age: 80}
  - {name: C2, scale: 100, shape: 1.5, preventive_cost: 50, repair_cost: 200, duration: 0, age: 35}
  - {name: C3, scale: 100, shape: 6, preventive_cost: 50, repair_cost: 20, duration: 0, age: 34}
  - {name: C4, scale: 100, shape: 2, preventive_cost: 1950, repair_cost: 2000, duration: 0, age: 0}
