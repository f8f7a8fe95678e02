package org.mdpmoments.format.table.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.Row;

/** A column that says from which step, cycle or age a row holds. */
public final class StepCells {
    private static final Set<String> STEP_HEADINGS = Set.of("step", "cycle", "age");
    private static final Pattern STEP = Pattern.compile("(-?\\d{1,8})([.,]0+)?(\\+| ?[-–] ?\\d+)?");

    private StepCells() {}

    public static boolean isHeading(String heading) {
        return STEP_HEADINGS.contains(Column.key(heading));
    }

    /** The first of these columns that is headed so, or -1. */
    public static int find(Row header, List<Integer> columns) {
        return columns.stream()
                .filter(at -> isHeading(header.text(at)))
                .findFirst()
                .orElse(-1);
    }

    public static boolean isAge(String heading) {
        return Column.key(heading).equals("age");
    }

    public static String notAStep(String cell) {
        return "a step is a whole number, not " + Shown.quote(cell);
    }

    /** 60 for {@code 60}, {@code 60+} and {@code 60-64}. */
    public static OptionalInt parse(String cell) {
        Matcher step = STEP.matcher(cell);
        return step.matches() ? OptionalInt.of(Integer.parseInt(step.group(1))) : OptionalInt.empty();
    }
}
