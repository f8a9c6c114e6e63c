arrivalRate: 0.8
reward: 10.5
service: 1
information: level
