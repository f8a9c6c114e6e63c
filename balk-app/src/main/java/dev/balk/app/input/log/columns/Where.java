package dev.balk.app.input.log.columns;

import dev.balk.app.input.BadInput;
import dev.balk.app.input.Echo;
import dev.balk.app.input.Refusals;
import dev.balk.app.input.table.Cells;
import dev.balk.app.input.table.TableLine;
import dev.balk.app.input.time.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conditions of {@code --where} on one table. */
public final class Where {
    private final List<Condition> conditions = new ArrayList<>();

    private record Condition(Column column, String value, String reason) {}

    public Where(TableHeading heading, List<String> given, Refusals refusals) {
        for (String where : given) {
            int equals = where.indexOf('=');
            if (equals < 1) {
                throw new BadInput(
                        "--where is " + Echo.value(where) + ": it needs a column and a value, as in Lane=3.");
            }
            Column column = heading.named("--where", where.substring(0, equals), refusals);
            String value = Cells.clean(where.substring(equals + 1));
            conditions.add(new Condition(
                    column, value, column.label() + " is not " + Refusals.quoted(value) + ", the value in --where"));
        }
    }

    /** Whether a condition is on the column at this index. */
    public boolean tests(int column) {
        return conditions.stream().anyMatch(condition -> condition.column().index() == column);
    }

    /** Why a row is left out, or null. */
    public @Nullable String exclusion(TableLine line) {
        for (Condition condition : conditions) {
            String cell = line.cell(condition.column().index());
            if (!cell.equalsIgnoreCase(condition.value()) && !sameNumber(cell, condition.value())) {
                return condition.reason();
            }
        }
        return null;
    }

    /** The values that the first rows have in the columns of the conditions. */
    public String choices() {
        StringBuilder text = new StringBuilder();
        for (Condition condition : conditions) {
            text.append(" In the first rows, ")
                    .append(condition.column().label())
                    .append(" has ");
            text.append(Refusals.listed(
                            condition.column().sample().stream().distinct().toList()))
                    .append('.');
        }
        return text.toString();
    }

    private static boolean sameNumber(String one, String other) {
        return Decimals.parse(one, Decimals.Mark.POINT) == Decimals.parse(other, Decimals.Mark.POINT);
    }
}
