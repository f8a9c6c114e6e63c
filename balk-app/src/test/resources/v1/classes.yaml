arrivalRate: 3
patience: 2.1
abandonAfter: 5
service: [{rate: 2}, {above: 3, servers: 2}]
customers:
  - {name: hurried, share: 0.3, reward: 2.5, waitingCost: 2, information: none}
  - {name: members, share: 0.2, price: -0.5}
  - {name: others, share: rest}
