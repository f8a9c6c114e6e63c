version: 1
name: Start-up and cool-down
timeUnit: min
arrivalRate: 90/h
acceptedWait: 150 s
price: 0.2
switchCost: 0.5
room: 9
information: count
service:
  - {serviceTime: 1 min, cost: 1}
  - {above: 3, servers: 2, startup: 30s, until: 1, cooldown: 1 min, cost: 2}
