# Invented data. The inspection cannot move and is the longest task, so at each tolerance one plan alone is best.
start: 2027-01-04 06:00
horizon: 10 weeks
tolerance: 10%
costs: {downtime: 100 per hour, useful_life: 20 per day}
tasks:
  - {name: Boiler inspection, every: 4 weeks, duration: 12 h, tolerance: 0%}
  - {name: Feed pump seal, every: 27 days, duration: 2.5 h, weibull: {scale: 60 days, shape: 2}, failure_cost: 900}
  - {name: Burner service, every: 31 days, duration: 4 h, weibull: {scale: 80 days, shape: 3}, failure_cost: 1500}
