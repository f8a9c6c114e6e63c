package dev.balk.simulation.line;

/** Everyone in the system, first come, first served, with the work that each has left. */
public interface Line {
    /** Adds one at the back. */
    void add(Customer customer);

    /** Opens or closes servers. Of those in service, the last to arrive go back to wait, and keep the work done. */
    void staff(int servers, double now);

    /** The work that each server must do before somebody leaves; infinite when nobody is in service. */
    double workToNextDeparture();

    /** Has each busy server do this much work, which is too little for anybody to leave. */
    void serve(double work);

    /** Serves until the next departure, and gives the one who leaves. */
    Customer finishNext();
}
