# A shuttle that leaves only with three on board, booked by people who cannot see the line. Bountali and Economou
# (2017) study service in batches of a fixed size; the numbers here are our own.
version: 1
name: Full batches
arrivalRate: 3
reward: 2.4
information: none
room: 12
service:
  - servers: 0
  - {above: 2, servers: 1, rate: 1, batch: 3}
