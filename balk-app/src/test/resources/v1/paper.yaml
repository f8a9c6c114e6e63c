arrivalRate: 3
reward: 8.5
service:
  - rate: 2
  - above: 23
    rate: 5
