package dev.balk.app.input.log.exports;

import dev.balk.app.input.Refusals;
import dev.balk.app.input.time.Decimals;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** How the jobs of a cluster differ from the model's customers, who share one queue and take one server each. */
final class JobMix {
    private final DoubleSummaryStatistics processors = new DoubleSummaryStatistics();
    private final Set<String> queues = new TreeSet<>();

    void ran(String processorCell, String queue) {
        // Slurm writes 2048 as 2K.
        boolean thousands = processorCell.endsWith("K");
        double number = Decimals.parse(
                thousands ? processorCell.substring(0, processorCell.length() - 1) : processorCell,
                Decimals.Mark.POINT);
        if (number > 0) {
            processors.accept(thousands ? 1_024 * number : number);
        }
        if (!queue.isEmpty() && queues.size() <= Refusals.MOST_LISTED) {
            queues.add(queue);
        }
    }

    /**
     * Says what the fit hides.
     *
     * @param taken what jobs take, in the plural
     * @param sizeColumn the name that {@code --where} knows for that, or empty
     */
    void describe(String taken, String sizeColumn, String queueColumn, Set<String> notes) {
        if (processors.getCount() == 0) {
            notes.add("The log does not say how many processors a job takes. The model gives each job one server.");
        } else if (processors.getMin() < processors.getMax()) {
            notes.add(String.format(
                            Locale.ROOT,
                            "Jobs take from %,.0f to %,.0f %s, but the model gives each job one server. So its servers"
                                    + " are the jobs that run at once, not %3$s, and it misses that large jobs wait"
                                    + " longer.",
                            processors.getMin(),
                            processors.getMax(),
                            taken)
                    + (sizeColumn.isEmpty() ? "" : " --where " + sizeColumn + "=N keeps the jobs of one size."));
        }
        if (queues.size() > 1) {
            notes.add("Jobs are fitted as one queue, though " + Refusals.quoted(queueColumn) + " has "
                    + Refusals.listed(queues) + ". If these have machines of their own, fit each with --where "
                    + queueColumn + "=NAME.");
        }
    }
}
