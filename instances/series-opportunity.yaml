# Data: Do Van, Bouvard, Brissaud, Barros and Bérenguer (2011). The shape of C1 is printed as 1.7; the tables need 2.7.
# At time 60 it becomes known that the system will stand still from 100 to 115.
model: series
setup_cost: 30
downtime_cost: 20
replan_at: 60
opportunities: [{start: 100, length: 15}]
components:
  - {name: C1, scale: 159, shape: 2.7, preventive_cost: 225, repair_cost: 182, duration: 5, age: 92}
  - {name: C2, scale: 108, shape: 1.7, preventive_cost: 585, repair_cost: 172, duration: 3, age: 120}
  - {name: C3, scale: 49, shape: 1.25, preventive_cost: 105, repair_cost: 90, duration: 4, age: 149}
  - {name: C4, scale: 97, shape: 1.75, preventive_cost: 345, repair_cost: 50, duration: 2, age: 32}
  - {name: C5, scale: 84, shape: 1.5, preventive_cost: 345, repair_cost: 76, duration: 8, age: 110}
