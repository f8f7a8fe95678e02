package org.mdpmoments.distribution.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.Ranges;

/** The choice of each node, layer by layer, under a policy that may watch the amount. */
public final class Timetable {
    private final int[] initial;
    private final List<Change> changes = new ArrayList<>();
    private final boolean fixed;
    private final Gap gap;

    private record Change(long layer, int node, int choice) {}

    private interface Gap {
        void report(int node, long layer);
    }

    /** Follows the timetable upwards. */
    final class Cursor {
        /** By node; {@link Ranges#NONE} in a terminal node and where the policy says nothing. */
        final int[] chosen = initial.clone();

        private int made;

        /** Makes the changes up to a layer, and says whether there were any. */
        boolean moveTo(long layer) {
            int before = made;
            for (; made < changes.size() && changes.get(made).layer <= layer; made++) {
                chosen[changes.get(made).node] = changes.get(made).choice;
            }
            return made > before;
        }
    }

    private Timetable(LayerModel model, boolean fixed, Gap gap) {
        this.fixed = fixed;
        this.gap = gap;
        initial = new int[model.stateCount()];
        Arrays.setAll(initial, node -> model.isTerminal(node) ? Ranges.NONE : model.firstChoice()[node]);
    }

    static Timetable fixed(LayerModel chain) {
        return new Timetable(chain, true, (node, layer) -> {});
    }

    /** In a layer y, a node has collected {@code y + offset} positions, or their negative if mirrored. */
    static Timetable of(LayerModel model, Ranges ranges, Lattice lattice, IntToLongFunction offset, boolean mirrored) {
        Rational unit = mirrored ? lattice.unit().negate() : lattice.unit();
        Timetable timetable = new Timetable(
                model,
                false,
                (node, layer) ->
                        ranges.choiceMade(node, 0, unit.multiply(Rational.of(layer + offset.applyAsLong(node)))));
        for (int node = 0; node < model.stateCount(); node++) {
            if (ranges.governs(node)) {
                long shift = offset.applyAsLong(node);
                timetable.initial[node] = ranges.choice(node, 0, unit.multiply(Rational.of(shift)));
                for (Rational cut : ranges.cuts(node)) {
                    long position = mirrored ? -lattice.floor(cut) : lattice.floor(cut) + 1;
                    if (position > shift) {
                        int choice = ranges.choice(node, 0, unit.multiply(Rational.of(position)));
                        timetable.changes.add(new Change(position - shift, node, choice));
                    }
                }
            }
        }
        timetable.changes.sort(Comparator.comparingLong(Change::layer));
        return timetable;
    }

    /** Whether the model is a chain, with no policy to follow. */
    boolean isFixed() {
        return fixed;
    }

    Cursor cursor() {
        return new Cursor();
    }

    /** The layer after which the choices stay as they are; -1 if they never change. */
    long lastChange() {
        return changes.isEmpty() ? -1 : changes.get(changes.size() - 1).layer;
    }

    /** The choices from then on. */
    int[] finalChoices() {
        Cursor cursor = cursor();
        cursor.moveTo(Long.MAX_VALUE);
        return cursor.chosen;
    }

    /** Throws the policy's own error for a run that is in a node where it says nothing. */
    void reportGap(int node, long layer) {
        gap.report(node, layer);
    }
}
