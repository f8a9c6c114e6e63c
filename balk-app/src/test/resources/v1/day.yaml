timeUnit: min
abandonAfter: 10 min
service: {servers: 4, serviceTime: 6 min}
periods:
  - {day: Mon, from: "08:00", arrivalRate: 20/h, closes: "09:00"}
  - {from: "10:00", arrivalRate: 40/h, set: {service.1.servers: 5}}
  - {day: Tue, from: "10:00", arrivalRate: 30/h}
closes: "11:00"
