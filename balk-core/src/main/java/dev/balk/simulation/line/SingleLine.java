package dev.balk.simulation.line;

import java.util.ArrayDeque;

/** A line that never has more than one server, so that nobody overtakes and only the head's work changes. */
public final class SingleLine implements Line {
    private final ArrayDeque<Customer> customers = new ArrayDeque<>();
    private double workLeft = Double.POSITIVE_INFINITY;

    @Override
    public void add(Customer customer) {
        customers.addLast(customer);
    }

    @Override
    public void staff(int servers, double now) {
        if (workLeft == Double.POSITIVE_INFINITY && !customers.isEmpty()) {
            Customer head = customers.getFirst();
            head.started = now;
            workLeft = head.ends;
        }
    }

    @Override
    public double workToNextDeparture() {
        return workLeft;
    }

    @Override
    public void serve(double work) {
        workLeft -= work;
    }

    @Override
    public Customer finishNext() {
        workLeft = Double.POSITIVE_INFINITY;
        return customers.removeFirst();
    }
}
