arrivalRate: 1
reward: 3.3
room: 5
service: {rate: 0.8, batch: 2}
modes:
  - name: working
  - {name: tired, service: 0.5, cost: 0.3, shownAs: working}
  - {name: broken, service: 0, arrivalRate: 0.4}
switches:
  - {from: working, to: tired, afterService: 0.2, above: 1}
  - {from: tired, to: working, atMost: 0}
  - {from: tired, to: broken, rate: 0.1, evicts: true}
  - {from: broken, to: working, time: 0.5}
