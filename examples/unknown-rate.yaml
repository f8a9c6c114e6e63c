# Customers cannot tell whether the quick clerk or the slow one is on duty. A long queue suggests the slow one.
version: 1
name: Unknown service rate
timeUnit: min
arrivalRate: 20/h
patience: 15 min
service: {serviceTime: 2 min}
beliefs:
  - {chance: 0.7, set: {}}
  - {chance: rest, set: {service.1.serviceTime: 4 min}}
