package dev.balk.simulation.line;

import java.util.Arrays;

/**
 * The customers in service, in a binary heap by when they finish. Each knows its place, so that closing a server takes
 * logarithmic time where a {@link java.util.PriorityQueue} would search.
 */
final class InService {
    private Customer[] heap = new Customer[4];
    private int size;

    int size() {
        return size;
    }

    Customer first() {
        return heap[0];
    }

    void add(Customer customer) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        settle(customer, size++);
    }

    void remove(Customer customer) {
        Customer last = heap[--size];
        if (customer.place < size) {
            settle(last, customer.place);
        }
    }

    /** Fills a hole with this customer, moving it up or down as far as the order needs. */
    private void settle(Customer customer, int hole) {
        int at = hole;
        while (at > 0 && heap[(at - 1) / 2].work > customer.work) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].work < heap[child].work) {
                child++;
            }
            if (heap[child].work >= customer.work) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(customer, at);
    }

    private void put(Customer customer, int place) {
        heap[place] = customer;
        customer.place = place;
    }
}
