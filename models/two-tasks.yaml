# Invented data, small enough to read its model: opportune export-model two-tasks.yaml --out two-tasks.lp
horizon: 150 h
tolerance: 10%
tasks:
  - {name: Pump, every: 118 h, duration: 6 h}
  - {name: Belt, every: 48 h, duration: 2 h}
