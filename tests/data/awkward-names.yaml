# Invented data, with names that a spreadsheet, a page or a calendar could take for something else.
start: 2027-01-04
horizon: 20 weeks
tolerance: 7%
costs: {downtime: 50 per hour, useful_life: 10 per week}
tasks:
  - {name: "=1+1", every: 4.2 weeks, duration: 15 h, weibull: {scale: 7.5 weeks, shape: 1.8}, failure_cost: 12}
  - {name: "<b>", every: 4.4 weeks, duration: 20 min, weibull: {scale: 9.2 weeks, shape: 1.9}, failure_cost: 18}
  - {name: "a,b;c", every: 2 months, duration: 40 h, elapsed: 3 days}
  - {name: "泵", every: 13.2 weeks, duration: 48 h}
  - {name: "'quoted\" \\n", every: 18 weeks, duration: 1 h}
  - {name: "@SUM(A1) &amp;", every: 19 weeks, duration: 2 h}
  - {name: "007", every: 17 weeks, duration: 3 h}
