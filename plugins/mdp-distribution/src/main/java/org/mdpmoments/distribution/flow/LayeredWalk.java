package org.mdpmoments.distribution.flow;

import java.util.List;
import java.util.Optional;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.walk.LatticePayment;
import org.mdpmoments.distribution.walk.Walk;

/**
 * A walk whose runs only climb through the layers. One that reaches {@link Walk#END} in layer N has collected N +
 * offset positions of its lattice, or the negative of that if it is mirrored.
 */
public record LayeredWalk(LayerModel model, int start, Timetable timetable, long offset, boolean mirrored) {
    /** A chain that is layered as it stands. */
    public static LayeredWalk of(LayerModel chain, int start) {
        return new LayeredWalk(chain, start, Timetable.fixed(chain), 0, false);
    }

    /**
     * Layers a walk whose return is bounded below, or above; empty if it is neither.
     *
     * @param pays what each of its laws pays
     */
    public static Optional<LayeredWalk> of(Walk walk, List<LatticePayment> pays, Lattice lattice) {
        boolean losing = pays.stream().noneMatch(pay -> pay.shift() > 0);
        boolean first = losing && pays.stream().anyMatch(pay -> pay.shift() < 0);
        return of(walk, pays, lattice, first).or(() -> of(walk, pays, lattice, !first));
    }

    private static Optional<LayeredWalk> of(Walk walk, List<LatticePayment> pays, Lattice lattice, boolean mirrored) {
        int start = walk.nodeCount();
        return new Expansion(
                        walk,
                        mirrored ? pays.stream().map(LatticePayment::negated).toList() : pays)
                .layered()
                .map(layered -> {
                    long[] potential = layered.potential();
                    Timetable timetable = walk.ranges()
                            .map(ranges -> Timetable.of(
                                    layered.model(),
                                    ranges,
                                    lattice,
                                    node -> potential[node] - potential[start],
                                    mirrored))
                            .orElseGet(() -> Timetable.fixed(layered.model()));
                    return new LayeredWalk(
                            layered.model(), start, timetable, potential[Walk.END] - potential[start], mirrored);
                });
    }
}
