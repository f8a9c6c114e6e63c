# A shop that keeps two lanes open, and opens all eight when more than eight shoppers are at the tills.
version: 1
name: Checkout lanes
arrivalRate: 2/min
patience: 4.6 min
service:
  - serviceTime: 2 min
    servers: 2
  - above: 8
    servers: 8
timeUnit: min
