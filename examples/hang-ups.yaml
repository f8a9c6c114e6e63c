# Ten agents. Callers are told their place in the line, and stay if they expect to wait two minutes or less.
# Those who stay still hang up, after four minutes on hold on average.
version: 1
name: Callers who hang up
timeUnit: min
arrivalRate: 120/h
acceptedWait: 2 min
abandonAfter: 4 min
service: {servers: 10, serviceTime: 5 min}
