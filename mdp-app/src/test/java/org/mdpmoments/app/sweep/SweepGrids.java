package org.mdpmoments.app.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.app.option.Arguments;

/** Lets a test in another package parse a grid without solving its points. */
public final class SweepGrids {
    private SweepGrids() {}

    public static boolean isRefused(String flag, String text) {
        Arguments arguments = new Arguments(List.of("m"), Map.of(flag, List.of(text)), Set.of());
        try {
            SweepGrid grid = SweepGrid.parse(arguments);
            assertThat(grid.argumentsAt(grid.size() - 1, arguments).all(flag)).hasSize(1);
            return false;
        } catch (InputException e) {
            return true;
        }
    }
}
