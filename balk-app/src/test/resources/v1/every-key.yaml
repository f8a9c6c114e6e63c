version: 1
name: Every key
timeUnit: min
arrivalRate: 180/h
reward: 17
waitingCost: 2/min
price: 1/4
capacityCost: 0.1
switchCost: 2
service:
  - serviceTime: 1 min
    servers: 2
    cost: 60/h
  - above: 9
    rate: 1.25
    servers: 4
    cost: 4
information: full
