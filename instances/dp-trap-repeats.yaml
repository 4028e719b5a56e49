# Invented data. The DP's best first group moves a repeat away from the last group.
model: series
setup_cost: 30
downtime_cost: 0
components:
  - {name: C1, scale: 200, shape: 2, preventive_cost: 370, repair_cost: 400, duration: 0, age: 0}
  - {name: C2, scale: 100, shape: 2, preventive_cost: 70, repair_cost: 100, duration: 0, age: 20}
  - {name: C3, scale: 200, shape: 2, preventive_cost: 370, repair_cost: 400, duration: 0, age: 190}
