arrivalRate: 2
service: 2
room: 5
customers:
  - {name: even, share: 0.5, patience: {distribution: uniform, from: 1, to: 3}}
  - {name: skewed, share: 0.4, reward: {distribution: gamma, mean: 2, cv: 0.3}}
  - {name: captive, share: rest, reward: none}
