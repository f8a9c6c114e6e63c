arrivalRate: 0.8
reward: 4.3
stock: 2
holdingCost: 0.2
service:
  - servers: 0
  - {above: -1, servers: 1, rate: 1, until: -2}
