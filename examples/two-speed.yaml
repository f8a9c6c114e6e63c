# The case study of Burnetas and Dimitrakopoulos: a server that speeds up when the queue is long.
version: 1
name: Two-speed server
arrivalRate: 3
reward: 8.5
service:
  - rate: 2
  - above: 23
    rate: 5
