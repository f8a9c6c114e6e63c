# Two workers, and four more that are called when over eight jobs are in. They take 30 s to start. They stop once
# the pool has spent about a minute with two jobs or fewer. A client sends its job elsewhere if it expects to stay
# more than 32 s.
version: 1
name: Autoscaler
timeUnit: s
arrivalRate: 24/min
patience: 32s
service:
  - {servers: 2, serviceTime: 10s}
  - {above: 8, servers: 6, startup: 30s, until: 2, cooldown: 1 min}
