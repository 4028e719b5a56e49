# Data: Chen, Ma, Wei, Yang and Qiu (2022), in hours and CNY. `--variant published` gives the paper's cost rates.
model: availability
setup_time: 3
setup_cost: 200
downtime_cost: 100
horizon: 100
failures: [{at: 50, component: C3}]
components:
  - {name: C1, life: wiener, threshold: 25, drift: 0.481, diffusion: 0.407,
     preventive_duration: 1, repair_duration: 6, preventive_cost: 50, repair_cost: 1000}
  - {name: C2, life: wiener, threshold: 20, drift: 0.573, diffusion: 0.412,
     preventive_duration: 1.5, repair_duration: 12, preventive_cost: 56, repair_cost: 1120}
  - {name: C3, life: wiener, threshold: 15, drift: 0.632, diffusion: 0.428,
     preventive_duration: 2, repair_duration: 15, preventive_cost: 100, repair_cost: 2000}
  - {name: C4, life: gamma, shape: 1.321, rate: 0.00162,
     preventive_duration: 1.5, repair_duration: 12, preventive_cost: 80, repair_cost: 1600}
  - {name: C5, life: gamma, shape: 1.682, rate: 0.00454,
     preventive_duration: 2, repair_duration: 15, preventive_cost: 70, repair_cost: 1400}
  - {name: C6, life: gamma, shape: 1.052, rate: 0.00357,
     preventive_duration: 1, repair_duration: 9, preventive_cost: 70, repair_cost: 1400}
  - {name: C7, life: gamma, shape: 0.883, rate: 0.00275,
     preventive_duration: 1.5, repair_duration: 12, preventive_cost: 40, repair_cost: 800}
  - {name: C8, life: gamma, shape: 0.902, rate: 0.00121,
     preventive_duration: 2, repair_duration: 15, preventive_cost: 60, repair_cost: 1200}
