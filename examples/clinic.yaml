# A walk-in clinic with one nurse, who is joined by three more when over eight patients are in.
version: 1
name: Walk-in clinic
timeUnit: h
arrivalRate: 10/h
reward: 33
waitingCost: 20/h
price: 12
service:
  - serviceTime: 15 min
    cost: 25/h
  - above: 8
    servers: 4
    cost: 100/h
