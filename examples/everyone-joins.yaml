# With no reward or patience nobody decides, and everyone joins. This is the Erlang C model of a help desk.
# Add abandonAfter for Erlang A.
version: 1
name: Everyone joins
timeUnit: min
arrivalRate: 100 per 30 min
service: {servers: 14, serviceTime: 3 min}
