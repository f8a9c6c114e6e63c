# A restaurant that is either good or poor. Locals know which. Visitors see only the queue, and since locals
# never join a poor one, a queue is a sign of quality.
version: 1
name: A queue that signals quality
arrivalRate: 1.2
reward: 7.5
service: 1
customers:
  - {name: locals, share: 0.5, informed: true}
  - {name: visitors, share: rest}
beliefs:
  - {chance: 0.3, set: {}}
  - {chance: rest, set: {reward: 0.3}}
