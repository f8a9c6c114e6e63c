# The two-speed server of two-speed.yaml, with customers whose rewards differ by about 2% around 8.5.
version: 1
name: A spread of rewards
arrivalRate: 3
reward: {distribution: lognormal, mean: 8.5, cv: 0.02}
service:
  - rate: 2
  - above: 23
    rate: 5
