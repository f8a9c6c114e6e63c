# A help line's day, with invented numbers. Calls take 12 minutes, and callers hang up after 10 minutes on hold on
# average. Each period has the agents that are scheduled for it now.
version: 1
name: A help line's day
timeUnit: min
arrivalRate: 60/h
abandonAfter: 10 min
service: {servers: 15, serviceTime: 12 min}
periods:
  - {from: "08:00", arrivalRate: 30/h, set: {service.1.servers: 9}}
  - {from: "09:00", arrivalRate: 90/h, set: {service.1.servers: 21}}
  - {from: "10:00", arrivalRate: 120/h, set: {service.1.servers: 27}}
  - {from: "11:00", arrivalRate: 100/h, set: {service.1.servers: 23}}
  - {from: "12:00", arrivalRate: 45/h, set: {service.1.servers: 12}}
  - {from: "13:00", arrivalRate: 70/h, set: {service.1.servers: 17}}
  - {from: "14:00", arrivalRate: 60/h, set: {service.1.servers: 15}}
  - {from: "15:00", arrivalRate: 25/h, set: {service.1.servers: 7}}
closes: "16:00"
