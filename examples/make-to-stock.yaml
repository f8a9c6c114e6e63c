# A workshop that starts when three orders wait, and stops when two items are on the shelf. Li, Guo, Li and Song
# study this kind of make-to-stock queue; the numbers here are our own. Customers see neither the shelf nor the orders.
version: 1
name: Make to stock
arrivalRate: 0.8
reward: 4.5
price: 1
information: none
room: 10
stock: 2
holdingCost: 0.1
switchCost: 1
service:
  - servers: 0
  - {above: 2, servers: 1, rate: 1, until: -2}
