package org.mdpmoments.distribution;

import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.solve.Moment;

/**
 * A distribution function at some points.
 *
 * @param points ascending
 * @param isSteps whether the return takes no other value from the first point to the last, so that the curve is level
 *     between them
 */
public record Curve(List<Point> points, boolean isSteps) {
    /** P(R &le; x) and P(R &gt; x), each bounded relative to itself. */
    public record Point(Rational x, Moment atMost, Moment above) {}

    /** Copies the points. */
    public Curve {
        points = List.copyOf(points);
    }
}
