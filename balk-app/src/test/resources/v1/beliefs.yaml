arrivalRate: 1.2
reward: 3.7
service: 1
customers:
  - {name: locals, share: 0.5, informed: true}
  - {name: visitors, share: rest}
beliefs:
  - {chance: 0.4, set: {}}
  - {chance: rest, set: {service.1.rate: 0.6}}
