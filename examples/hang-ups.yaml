# Ten agents. Callers are told their place in the line, and leave at once if they expect to wait over 100 s.
# Those who hold may still hang up, after four minutes on average.
version: 1
name: Callers who hang up
timeUnit: min
arrivalRate: 120/h
acceptedWait: 100s
abandonAfter: 4 min
service: {servers: 10, serviceTime: 5 min}
