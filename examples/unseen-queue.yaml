# Customers order without seeing the backlog, and the kitchen speeds up when it has more than five orders.
version: 1
name: Unseen queue
arrivalRate: 4.8
reward: 2
service:
  - rate: 1
  - above: 5
    rate: 5
information: none
