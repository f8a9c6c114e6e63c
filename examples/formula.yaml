# A server who speeds up, ever more slowly, as the queue grows.
version: 1
name: Logarithmic server
arrivalRate: 3
reward: 8.5
parameters:
  a: 2
service:
  - rate: a + log(n)   # n is the number in the system
