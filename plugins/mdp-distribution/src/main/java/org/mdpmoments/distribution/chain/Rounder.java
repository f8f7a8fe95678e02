package org.mdpmoments.distribution.chain;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.cdf.PoissonWeights;
import org.mdpmoments.distribution.layer.Lattice;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/**
 * Puts what steps pay on a lattice, so that it is never more than the truth, or never less: values are rounded one way,
 * and chances that are not fractions are pushed the same way. The law of any sum is then bounded on that side.
 *
 * @param least the least weight by which a pay may be multiplied; at least 0
 * @param most the greatest such weight
 * @param rare the chance, at least 1e-200, of either far tail of a density that may be taken as one cell
 */
public record Rounder(Lattice lattice, boolean up, Rational least, Rational most, double rare) {
    /** Rounds what steps pay as it is. */
    public Rounder(Lattice lattice, boolean up) {
        this(lattice, up, Rational.ONE, Rational.ONE, Rounding.NEGLIGIBLE);
    }

    /** For a method that drops smaller chances anyway, so that most of a long tail need not be integrated. */
    public Rounder lumping(double chance) {
        return new Rounder(lattice, up, least, most, chance);
    }

    /** For pays that count for more or less. */
    public Rounder times(Rational weight) {
        return new Rounder(lattice, up, least.multiply(weight), most.multiply(weight), rare);
    }

    /** For pays that are discounted by e^-x, for some x between these two, which may have been rounded. */
    public Rounder discounted(double from, double to) {
        return new Rounder(
                lattice,
                up,
                least.multiply(Rational.ofDecimal(Math.exp(-to) * (1 - 1e-9))),
                most.multiply(Rational.ofDecimal(Math.exp(-from) * (1 + 1e-9))),
                rare);
    }

    /** Rounds the constant and each random term on their own. */
    public LatticePayment of(StepPay pay) {
        LatticePayment sum = LatticePayment.of(position(pay.constant()));
        for (StepPay.Term term : most.isZero() ? List.<StepPay.Term>of() : pay.terms()) {
            sum = sum.plus(of(term, Rational.ZERO, true));
        }
        return sum;
    }

    /** Rounds the whole pay once, as a policy counts it, and says how far each chance is off. It has one term at most. */
    public LatticePayment counted(StepPay pay) {
        return pay.terms().isEmpty() || most.isZero() ? of(pay) : of(pay.terms().get(0), pay.constant(), false);
    }

    private Rational weight(int sign) {
        return (sign > 0) == up ? most : least;
    }

    private long position(Rational value) {
        Rational weighted = value.multiply(weight(value.signum()));
        return up ? lattice.ceil(weighted) : lattice.floor(weighted);
    }

    private LatticePayment of(StepPay.Term term, Rational shift, boolean mayBeGeometric) {
        Rational factor = term.factor();
        if (factor.signum() < 0) {
            StepPay.Term opposite = new StepPay.Term(term.law(), term.function(), factor.negate());
            return new Rounder(lattice, !up, least, most, rare)
                    .of(opposite, shift.negate(), mayBeGeometric)
                    .negated();
        }
        Optional<Rational> rate = term.law().exponentialRate();
        if (mayBeGeometric && rate.isPresent()) {
            return geometric(rate.get()
                    .multiply(lattice.unit())
                    .divide(factor.multiply(weight(1)))
                    .doubleValue());
        }
        return new LatticePayment(0, List.of(term.function().hasDensity() ? cells(term, shift) : values(term, shift)));
    }

    /** An exponential amount passes each further point of the lattice with the chance e^-exponent. */
    private LatticePayment geometric(double exponent) {
        requireCells(1 / exponent);
        double stay = Math.exp(-exponent * (up ? 1 - 1e-15 : 1 + 1e-15));
        stay = up ? Math.max(1e-100, Math.nextUp(stay)) : Math.nextDown(stay);
        return new LatticePayment(
                up ? 1 : 0,
                stay < 1e-100
                        ? List.of()
                        : List.of(new LatticePayment.Geometric(1, Rational.of(new BigDecimal(stay)))));
    }

    private LatticePayment.Table values(StepPay.Term term, Rational shift) {
        Optional<PoissonWeights> counts = term.function().counts();
        List<Rational> values = counts.map(weights -> LongStream.rangeClosed(weights.first(), weights.last())
                        .mapToObj(Rational::of)
                        .toList())
                .orElseGet(() -> List.copyOf(term.law().atoms().keySet()));
        long[] jump = values.stream()
                .mapToLong(value -> position(shift.add(term.factor().multiply(value))))
                .toArray();
        if (counts.isEmpty()) {
            List<Rational> chances = List.copyOf(term.law().atoms().values());
            return new LatticePayment.Table(
                    jump, chances.stream().mapToDouble(Rational::doubleValue).toArray(), chances::get, 0);
        }
        Moment[] chance = new Moment[jump.length];
        Arrays.setAll(chance, i -> counts.get().bounds(counts.get().first() + i));
        return LatticePayment.Table.leaning(jump, chance, up);
    }

    /** The first and the last edge of the cells that hold all but this chance on either side. */
    private long[] ends(StepPay.Term term, Rational shift, double tail) {
        Rational low = term.law()
                .least()
                .orElseGet(() -> Rational.ofDecimal(term.function().low(tail)));
        Rational high = term.law()
                .greatest()
                .orElseGet(() -> Rational.ofDecimal(term.function().high(tail)));
        low = shift.add(low.multiply(term.factor()));
        high = shift.add(high.multiply(term.factor()));
        return new long[] {
            lattice.floor(low.multiply(weight(low.signum()))), lattice.ceil(high.multiply(weight(high.signum())))
        };
    }

    /** The mass between two edges goes to the upper one if this rounds up, and else to the lower one. */
    private LatticePayment.Table cells(StepPay.Term term, Rational shift) {
        long[] all = ends(term, shift, Rounding.NEGLIGIBLE);
        long[] usual = ends(term, shift, rare);
        long first = Math.max(all[0] + 1, usual[0]); // of the edges between two cells
        long last = Math.min(all[1] - 1, usual[1]);
        requireCells((double) (last - first));
        long[] jump = new long[(int) Math.max(1, last - first + 2)];
        Moment[] chance = new Moment[jump.length];
        Rational cell = lattice.unit().divide(term.factor());
        double below = cell.divide(weight(-1)).doubleValue();
        double above = cell.divide(weight(1)).doubleValue();
        // Beside a shift, doubles could cancel. The weight is then a single number.
        LongToDoubleFunction edges = shift.isZero()
                ? edge -> edge * (edge < 0 ? below : above)
                : edge -> lattice.valueOf(edge)
                        .divide(most)
                        .subtract(shift)
                        .divide(term.factor())
                        .doubleValue();
        double from = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < jump.length; i++) {
            boolean isLast = i + 1 == jump.length;
            double to = isLast ? Double.POSITIVE_INFINITY : edges.applyAsDouble(first + i);
            jump[i] = up ? (isLast ? all[1] : first + i) : (i == 0 ? all[0] : first + i - 1);
            chance[i] = term.function().mass(from, to);
            from = to;
        }
        return LatticePayment.Table.leaning(jump, chance, up);
    }

    private static void requireCells(double cells) {
        Budget.usual()
                .require(
                        0,
                        128 * cells,
                        "one random reward, spread over the lattice,",
                        "give a coarser " + OptionName.of("unit"));
    }
}
