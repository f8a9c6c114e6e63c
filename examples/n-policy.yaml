# A server who sleeps until four wait, and then works until the system is empty. Guo and Hassin study this kind
# of queue; the numbers here are our own. Customers see nothing, and joining pays only if enough others join.
version: 1
name: N-policy
arrivalRate: 0.9
reward: 7
information: none
room: 12
service:
  - servers: 0
  - {above: 3, servers: 1, rate: 1, until: 0}
