# An online waiting room that brings up more capacity when thousands are waiting.
version: 1
name: Waiting room
arrivalRate: 3/s
patience: 850 s
timeUnit: s
service:
  - rate: 2/s
  - above: 2300
    rate: 5/s
