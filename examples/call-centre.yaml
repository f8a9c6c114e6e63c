# Ten agents, and five more from the back office when over 15 calls are in. Callers hear "we are busy" with more
# than 14 calls in the system, and nothing otherwise. If all who hear it hang up, the back office is never called.
version: 1
name: Call centre
timeUnit: min
arrivalRate: 150/h
patience: 7 min
service:
  - serviceTime: 5 min
    servers: 10
  - above: 15
    servers: 15
information:
  announceAbove: [14]
