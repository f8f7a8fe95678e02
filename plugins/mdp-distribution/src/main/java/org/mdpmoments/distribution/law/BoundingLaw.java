package org.mdpmoments.distribution.law;

import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.distribution.tail.Tails;
import org.mdpmoments.solve.Moment;

/** The answers for one computed law, which is the return's own or bounds it from one side. */
final class BoundingLaw {
    private static final int MOST_HALVINGS = 1100;
    private static final double TIE = 1e-8;

    private final Tails tails;
    private final boolean conditional;
    private final double precision;

    /** A quantile is from {@code least} to {@code most}. */
    private record Bracket(Rational least, Rational most) {
        Moment asMoment() {
            return Law.spanning(Moment.of(least), Moment.of(most));
        }
    }

    /** If conditional, every answer is given that the target is reached. */
    BoundingLaw(Tails tails, boolean conditional, double precision) {
        this.tails = tails;
        this.conditional = conditional;
        this.precision = precision;
        while (conditional && tails.total().certainSign() == 0) {
            if (tails.total().isExact()) {
                throw new InputException("no run reaches the target, so there is no law given that one does");
            }
            if (!tails.refine(false)) {
                throw new LimitException("the chance of reaching the target is too small to be told from 0");
            }
        }
    }

    Tails tails() {
        return tails;
    }

    /** As it stands, with no more work to narrow it. */
    Moment at(Measure measure, Rational point, boolean justBelow) {
        Moment value = tails.at(measure, point, justBelow);
        return measure.clipped(conditional ? value.divide(tails.total()) : value);
    }

    Moment chance(Measure measure, Rational point, boolean justBelow) {
        return narrowed(() -> at(measure, point, justBelow), found -> found.upper() < Law.LEAST_BOUNDED);
    }

    private Moment narrowed(Supplier<Moment> answer, Predicate<Moment> goodEnough) {
        Moment found = answer.get();
        while (!Law.isNarrow(found, precision) && !goodEnough.test(found) && tails.refine(false)) {
            found = answer.get();
        }
        return found;
    }

    /** The predicate accepts bounds that are wide beside an answer near 0. */
    Moment quantile(Rational share, Predicate<Moment> goodEnough) {
        return narrowed(() -> bracket(share).asMoment(), bounds -> goodEnough.test(bounds) || isTie(share));
    }

    /** Whether the chance up to some value of a discrete law is this share, to nearly all the digits that bounds have. */
    boolean isTie(Rational share) {
        if (!tails.isDiscrete()) {
            return false;
        }
        Rational value = tails.valueAt(positionBelow(share) + 1);
        return verdict(share, value, false) == 0
                && Law.isNarrow(at(smallerTail(share), value, false), Math.min(precision, TIE));
    }

    /** The last search position whose point has certainly less than this share at or below it. */
    long positionBelow(Rational share) {
        return firstWhere(share, verdict -> verdict >= 0, 0) - 1;
    }

    /** The first whose point has certainly at least this share. */
    long positionAbove(Rational share) {
        return firstWhere(share, verdict -> verdict > 0, 0);
    }

    /**
     * The mean of a share of the highest or the lowest returns. For the highest it is the least c + E[(R - c)+] / share
     * (Rockafellar and Uryasev, J. Risk 2, 2000), a convex function that is least at the quantile. Where only a bracket
     * of that is known, its slope at the bracket's inner end bounds what is missed.
     */
    Moment meanOf(Rational share, boolean highest, Predicate<Moment> goodEnough) {
        return narrowed(() -> meanOf(share, highest), goodEnough);
    }

    private Moment meanOf(Rational share, boolean highest) {
        if (share.isOne()) {
            Rational middle = bracket(Rational.of(1, 2)).least;
            return Moment.of(middle)
                    .add(at(Measure.EXCESS, middle, false))
                    .subtract(at(Measure.SHORTFALL, middle, false));
        }
        Bracket edge = bracket(highest ? Rational.ONE.subtract(share) : share);
        Rational point = highest ? edge.least : edge.most;
        Moment outwards =
                at(highest ? Measure.EXCESS : Measure.SHORTFALL, point, false).multiply(share.reciprocal());
        if (!edge.least.equals(edge.most)) {
            Moment slope = at(highest ? Measure.ABOVE : Measure.AT_MOST, point, !highest)
                    .multiply(share.reciprocal())
                    .subtract(Moment.ONE);
            double missed = slope.multiply(edge.most.subtract(edge.least)).upper();
            outwards = outwards.subtract(Moment.within(0, 0, Math.max(0, missed)));
        }
        return Moment.of(point).add(highest ? outwards : outwards.negate());
    }

    private static Measure smallerTail(Rational share) {
        return share.compareTo(Rational.of(1, 2)) > 0 ? Measure.ABOVE : Measure.AT_MOST;
    }

    /** 1 if the share is certainly reached at a point, -1 if certainly not, else 0. It looks at the smaller tail. */
    private int verdict(Rational share, Rational point, boolean justBelow) {
        boolean upper = smallerTail(share).isUpper();
        Moment tail = at(smallerTail(share), point, justBelow);
        Moment wanted = Moment.of(upper ? Rational.ONE.subtract(share) : share);
        Moment lead = upper ? wanted.subtract(tail) : tail.subtract(wanted);
        if (lead.certainSign() == 0 && !lead.isExact() && tail.lower() <= 0) {
            if (tails.refine(false)) {
                return verdict(share, point, justBelow);
            }
            throw openEnd();
        }
        return lead.isExact() && lead.certainSign() == 0 ? 1 : lead.certainSign();
    }

    private static LimitException openEnd() {
        return new LimitException(
                "the return has no end on that side that could be found; ask for a share further from 0 and 1");
    }

    private Bracket bracket(Rational share) {
        long possibly = firstWhere(share, verdict -> verdict >= 0, 0);
        long certainly = firstWhere(share, verdict -> verdict > 0, possibly);
        Rational most = tails.valueAt(certainly);
        if (tails.isDiscrete() || verdict(share, most, true) < 0) {
            return new Bracket(tails.isDiscrete() ? tails.valueAt(possibly) : most, most);
        }
        Bracket low = halved(new Bracket(tails.valueAt(possibly - 1), most), share, verdict -> verdict >= 0);
        Bracket high = verdict(share, low.most, false) > 0
                ? low
                : halved(new Bracket(low.most, most), share, verdict -> verdict > 0);
        return new Bracket(low.least, high.most);
    }

    private Bracket halved(Bracket start, Rational share, IntPredicate holds) {
        Bracket bracket = start;
        for (int i = 0; i < MOST_HALVINGS && !Law.isNarrow(bracket.asMoment(), precision / 100); i++) {
            Rational middle = Rational.ofDecimal(bracket.asMoment().value());
            if (middle.compareTo(bracket.least) <= 0 || middle.compareTo(bracket.most) >= 0) {
                break;
            }
            bracket = holds.test(verdict(share, middle, false))
                    ? new Bracket(bracket.least, middle)
                    : new Bracket(middle, bracket.most);
        }
        return bracket;
    }

    /** A position where the verdict holds, just after one where it does not. Strides grow slowly, as sweeps are dear. */
    private long firstWhere(Rational share, IntPredicate holds, long from) {
        boolean downwards = holds.test(verdict(share, tails.valueAt(from), false));
        long near = from;
        long far = from;
        do {
            near = far;
            long stride = 1 + Math.abs(far - from) / 4;
            far += downwards ? -stride : stride;
            if (Math.abs(far) > Lattice.FAR) {
                throw openEnd();
            }
        } while (holds.test(verdict(share, tails.valueAt(far), false)) == downwards);
        long no = Math.min(near, far);
        long yes = Math.max(near, far);
        while (yes - no > 1) {
            long middle = no + (yes - no) / 2;
            if (holds.test(verdict(share, tails.valueAt(middle), false))) {
                yes = middle;
            } else {
                no = middle;
            }
        }
        return yes;
    }
}
