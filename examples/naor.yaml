# The queue of Naor (1969): one server at a constant rate. Customers join longer queues than is good for all.
version: 1
name: Naor's queue
arrivalRate: 0.8
reward: 10.5
service: 1
