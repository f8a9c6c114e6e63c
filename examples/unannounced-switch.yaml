# The two-speed server of two-speed.yaml, with a switch point that is not announced. Customers see only the
# count. They think 15 and 30 equally likely, and a long queue is itself a sign of which is true.
version: 1
name: Unannounced switch point
arrivalRate: 3
reward: 8.5
information: count
service:
  - rate: 2
  - above: 23
    rate: 5
beliefs:
  - {chance: 1/2, set: {service.2.above: 15}}
  - {chance: 1/2, set: {service.2.above: 30}}
