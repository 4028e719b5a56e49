# Invented data. The format-1 files beside it are one plan for it, solved with --tolerance 20% and a --shutdown, as the
# first release saved it. Users have such files, so never write these again.
start: 2027-01-04
horizon: 8 weeks
tolerance: 1%
tasks:
  - {name: Grease, every: 300.123 h, duration: 2 h}
  - {name: "=Align", every: 2 weeks, duration: 3 h}
  - {name: Reline, every: 1 month, duration: 8 h}
