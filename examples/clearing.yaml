# A ferry that takes everyone, and comes less often in rough weather, which passengers cannot see. A long line
# hints at rough weather. Economou and Manou (2013) study clearing systems in a changing environment; the numbers
# here are our own.
version: 1
name: Clearing system
arrivalRate: 2
reward: 1.5
information: count
room: 12
modes:
  - {name: calm, service: {rate: 1.5, batch: all}}
  - {name: rough, service: {rate: 0.3, batch: all}, arrivalRate: 3}
switches:
  - {from: calm, to: rough, rate: 0.1}
  - {from: rough, to: calm, rate: 0.2}
