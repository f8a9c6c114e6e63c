package dev.balk.planning;

import dev.balk.InputException;
import dev.balk.decision.Violation;
import dev.balk.measures.Measures;
import java.util.List;
import java.util.Optional;

/**
 * One period of a draft as if it lasted for ever.
 *
 * @param cheapest the option that would be chosen by that
 */
record SteadyView(Optional<Measures> measures, List<Violation> violations, Optional<Option> cheapest) {
    /** Several threads may do this, each for another period. */
    static SteadyView of(Draft draft, int period, Grid grid, int staff) {
        Planning planning = draft.planning();
        Menu menu = draft.menus().get(period);
        Option option = draft.schedule().option(period);
        Optional<Option> cheapest = Optional.empty();
        if (grid.axes() > 0) {
            Menu.Choice choice = menu.best(
                    staff,
                    draft.points().get(period),
                    each -> each.steady()
                            .map(measures -> Score.of(violations(planning, each), planning.expense.of(measures)))
                            .orElse(Score.INVALID));
            cheapest = menu.at(choice.point()).filter(any -> choice.score().met());
        }
        return new SteadyView(option.steady(), violations(planning, option), cheapest);
    }

    /** A measure that is past its limit has no value. */
    private static List<Violation> violations(Planning planning, Option option) {
        try {
            return planning.violations(option.steady());
        } catch (InputException tooLarge) {
            return planning.violations(Optional.empty());
        }
    }
}
