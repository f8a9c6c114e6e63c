arrivalRate: 4.8
reward: 2
service: [1, 1, 1, 1, 1, 5]
information: none
