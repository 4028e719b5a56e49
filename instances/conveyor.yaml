# Invented data: a quarry's conveyor line, from feeder to stacker.
start: 2027-01-04
horizon: 52 weeks
tolerance: 10%
stop_penalty: 30 min      # running the belts empty, isolating and restarting
costs: {downtime: 1200 per hour, useful_life: 60 per day}
shutdowns:
  - {name: Crusher reline, start: 2027-06-07 06:00, length: 36 h}
tasks: conveyor.csv
