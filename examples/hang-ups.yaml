# Ten agents. Callers are told their place in the line, and a call is worth a wait of 100 s to them. Those who
# stay on the line still hang up, after four minutes on hold on average.
version: 1
name: Callers who hang up
timeUnit: min
arrivalRate: 120/h
acceptedWait: 100s
abandonAfter: 4 min
service: {servers: 10, serviceTime: 5 min}
