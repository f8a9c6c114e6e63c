arrivalRate: 3
reward: 2
parameters: {a: 1}
service: a + log(n)
