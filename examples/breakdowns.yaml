# A machine that speeds up when more than six jobs are in, and now and then breaks down. Jobs wait out the repair.
version: 1
name: Breakdowns
arrivalRate: 2.2
reward: 4.3
service:
  - rate: 1
  - {above: 6, rate: 2.6}
modes:
  - name: working
  - {name: broken, service: 0}
switches:
  - {from: working, to: broken, rate: 0.1}
  - {from: broken, to: working, time: 0.5}
