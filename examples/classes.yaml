# A counter with a second clerk for long queues. Commuters have less time than tourists, and all stand in one line.
version: 1
name: Two classes of customers
timeUnit: min
arrivalRate: 48/h
service:
  - serviceTime: 2 min
  - {above: 5, servers: 2}
customers:
  - {name: commuters, share: 0.6, patience: 7 min}
  - {name: tourists, share: rest, patience: 10.5 min}
