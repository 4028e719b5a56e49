# Data: Vu, Do Van, Barros and Bérenguer (2012). C7 and C8 are critical there too; the three parallel blocks are
# invented, and give the paper's plan.
model: structure
setup_cost: 10
planned_shutdown_cost: 40
unplanned_shutdown_cost: 45
cut_sets: [[C7], [C8], [C1, C2], [C3, C4, C5], [C6, C9, C10]]
components:
  - {name: C1, scale: 259, shape: 1.9, preventive_cost: 115, repair_cost: 42, age: 184.37}
  - {name: C2, scale: 270, shape: 2, preventive_cost: 125, repair_cost: 32, age: 214.07}
  - {name: C3, scale: 280, shape: 2, preventive_cost: 125, repair_cost: 22, age: 295.11}
  - {name: C4, scale: 249, shape: 1.95, preventive_cost: 105, repair_cost: 35, age: 153.61}
  - {name: C5, scale: 297, shape: 1.95, preventive_cost: 145, repair_cost: 40, age: 364.7}
  - {name: C6, scale: 260, shape: 2, preventive_cost: 125, repair_cost: 35, age: 150.33}
  - {name: C7, scale: 285, shape: 2, preventive_cost: 165, repair_cost: 20, age: 472.54}
  - {name: C8, scale: 285, shape: 2, preventive_cost: 145, repair_cost: 20, age: 459.55}
  - {name: C9, scale: 250, shape: 1.9, preventive_cost: 125, repair_cost: 40, age: 155.71}
  - {name: C10, scale: 260, shape: 2, preventive_cost: 135, repair_cost: 35, age: 226.71}
