# A server that shuts down when it is idle, and needs a set-up time when the next customer comes. Burnetas and
# Economou study this kind of queue; the numbers here are our own. Customers see the line but not the server.
version: 1
name: Set-up time
arrivalRate: 0.5
reward: 5.4
information: count
service:
  - servers: 0
  - {above: 0, servers: 1, rate: 1, startup: 3}
