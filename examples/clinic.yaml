# A walk-in clinic with one nurse, who is joined by three more when over eight patients are in.
# A visit is worth 33 to a patient, who pays 12 for it and values an hour at 20.
version: 1
name: Walk-in clinic
timeUnit: h
arrivalRate: 10/h
reward: 33
waitingCost: 20/h
price: 12
capacityCost: 6.25 # a nurse costs 25 an hour, and sees 4 patients in it
service:
  - serviceTime: 15 min
  - above: 8
    servers: 4
