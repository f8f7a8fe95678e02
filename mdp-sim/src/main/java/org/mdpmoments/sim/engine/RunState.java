package org.mdpmoments.sim.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.sim.draw.Draws;
import org.mdpmoments.sim.draw.Payment;

/**
 * The clock, the steps and the return of one run.
 *
 * <p>The return is held against an {@link AmountLimit} exactly. On a lattice it is a count of units. Elsewhere it is a double
 * with a bound on its rounding, and where that cannot decide, the payments are added again as fractions. Once a
 * continuous law has a part in it, a return within the bound counts as equal.
 */
public final class RunState implements Policy.RunSoFar {
    /** Covers the rounding of the reward, the discount and the sum, in one step. */
    static final double ROUNDING_A_STEP = 0x1p-51;

    /** Weights below this become 0, since arithmetic on subnormal numbers is very slow. */
    private static final double LEAST_WEIGHT = 1e-290;

    private static final int MOST_LIMITS = 1 << 18;
    private static final int SHORT_DIGITS = 9;

    /**
     * How amounts are counted.
     *
     * @param denominator of the units that all payments are in; 0 if they are on no lattice
     * @param watched whether a policy looks at the amount
     * @param floorUnit a policy that rounds counts floor(paid / this) for each step; negative to round up
     */
    public record Counting(
            long denominator, boolean watched, @Nullable Rational floorUnit) implements Serializable {
        public static final Counting IN_DOUBLES = new Counting(0, false, null);

        /** As a policy needs it, where payments are on a lattice with this denominator. */
        public static Counting of(Policy policy, long denominator) {
            Rational unit = policy.rounding()
                    .map(rounding -> rounding.up() ? rounding.unit().negate() : rounding.unit())
                    .orElse(null);
            return new Counting(denominator, policy.inputs().contains(Policy.Input.AMOUNT), unit);
        }
    }

    private final ReturnRules rules;
    private final AmountLimit goal;
    private final long denominator;
    private final long mostUnsettled = SizeThreshold.MOST_PENDING_PAYMENTS.value();
    private final boolean weighted;
    private final boolean watched;
    private final boolean keepsPayments;
    private final @Nullable Rational floorUnit;
    private final double floorStep;
    private final IdentityHashMap<Rational, AmountLimit> limits =
            new IdentityHashMap<>(); // those that the policy asks about

    private long steps;
    private double clock;
    private double weight;
    private double total;
    private double size;
    private long units;
    private long roundedUnits;
    private boolean continuous;

    // The exact return is what is settled, plus the payments of the last steps with their drawn lumps.
    private Rational settled = Rational.ZERO;
    private Payment[] unsettled = new Payment[16];
    private double[] lumps = new double[16];
    private int unsettledCount;

    RunState(ReturnRules rules, Counting counting) {
        this.rules = rules;
        denominator = counting.denominator;
        goal = AmountLimit.of(rules.goal, Rational.of(denominator));
        weighted = rules.isWeighted();
        floorUnit = counting.floorUnit;
        floorStep = floorUnit == null ? 0 : floorUnit.doubleValue();
        watched = counting.watched && floorUnit == null;
        keepsPayments = denominator == 0 && (rules.hasGoal() || watched);
    }

    void reset() {
        steps = 0;
        clock = 0;
        weight = 1;
        total = 0;
        size = 0;
        units = 0;
        roundedUnits = 0;
        continuous = false;
        settled = Rational.ZERO;
        unsettledCount = 0;
    }

    /** Books a step, and returns its reward before any discount. */
    double step(Payment payment, double lump, double held) {
        double reward = payment.amount(lump, held);
        double paid = weighted ? weigh(payment.rate(), lump, held, reward) : reward;
        total += paid;
        size += Math.abs(paid);
        count(payment, lump);
        if (floorUnit != null) {
            roundedUnits += floorOf(payment, lump, paid, floorUnit);
        }
        clock += held;
        steps++;
        if (keepsPayments && !continuous) {
            keep(payment, lump);
        }
        return reward;
    }

    /**
     * Makes and books steps until the run ends or has this length, where nothing looks at it meanwhile and a discount
     * is its only weight. The sums are those of {@link #step}, but stay in registers, which saves a third of the time.
     */
    Cursor.Place stepUnwatched(Cursor cursor, Draws draws, long length) {
        double discount = rules.discount;
        double now = clock;
        double factor = weight;
        double sum = total;
        double sizes = size;
        long step = steps;
        Cursor.Place place;
        do {
            Payment payment = cursor.decide(this);
            double held = draws.of(payment.time());
            double lump = draws.of(payment.lump());
            double reward = payment.amount(lump, held);
            sum += factor * reward;
            sizes += Math.abs(factor * reward);
            factor = factor < LEAST_WEIGHT ? 0 : factor * discount;
            count(payment, lump);
            now += held;
            place = cursor.jump(now, reward);
        } while (++step < length && place == Cursor.Place.OPEN);
        clock = now;
        weight = factor;
        total = sum;
        size = sizes;
        steps = step;
        return place;
    }

    private void count(Payment payment, double lump) {
        if (denominator > 0) {
            units += payment.isCount() ? payment.units() + ((long) lump) * denominator : payment.units();
        } else if (payment.exact() == null) {
            continuous = true;
        }
    }

    /** Lets a rate run up to this time, and returns what it paid before any discount. */
    double waitUntil(double time, double rate) {
        double held = Math.max(0, time - clock);
        double paid = weighted ? weigh(rate, 0, held, rate * held) : rate * held;
        total += paid;
        // The clock's own rounding goes into the time that is left.
        size += Math.abs(paid) + Math.abs(rate) * clock * weight;
        continuous |= paid != 0;
        clock = time;
        return rate * held;
    }

    private double weigh(double rate, double lump, double held, double reward) {
        double before = weight;
        double r = rules.discountRate;
        if (r == 0) {
            weight = before < LEAST_WEIGHT ? 0 : before * rules.discount;
            return before * (rules.isCorrected() ? reward * rules.correction(steps) : reward);
        }
        double loss = -StrictMath.expm1(-r * held);
        weight = before < LEAST_WEIGHT ? 0 : before * (loss < 0.5 ? 1 - loss : StrictMath.exp(-r * held));
        continuous |= held > 0;
        return before * rate * loss / r + weight * lump;
    }

    private long floorOf(Payment payment, double lump, double paid, Rational unit) {
        double quotient = paid / floorStep;
        boolean close =
                Math.abs(quotient - Math.rint(quotient)) <= ROUNDING_A_STEP * (double) (steps + 4) * Math.abs(quotient);
        if (!close || paid == 0 || payment.exact() == null || (rules.discountRate > 0 && continuous)) {
            return (long) Math.floor(quotient);
        }
        return exactly(payment, lump, steps).divide(unit).floor().longValue();
    }

    private Rational exactly(Payment payment, double lump, long step) {
        Rational amount = Objects.requireNonNull(payment.exact());
        amount = payment.isCount() ? amount.add(Rational.of((long) lump)) : amount;
        return weighted && !amount.isZero() ? amount.multiply(rules.exactWeight(step)) : amount;
    }

    private void keep(Payment payment, double lump) {
        if (unsettledCount == unsettled.length) {
            unsettled = Arrays.copyOf(unsettled, 2 * unsettledCount);
            lumps = Arrays.copyOf(lumps, 2 * unsettledCount);
        }
        unsettled[unsettledCount] = payment;
        lumps[unsettledCount++] = lump;
        if (unsettledCount >= mostUnsettled) {
            settle();
        }
    }

    private void settle() {
        for (int i = 0; i < unsettledCount; i++) {
            Interruption.check();
            settled = settled.add(exactly(unsettled[i], lumps[i], steps - unsettledCount + i));
        }
        unsettledCount = 0;
    }

    /** The sign of the return less the limit; 0 too if they are within a slack above 0. */
    private int sideOf(AmountLimit limit, double slack) {
        if (isOnLattice()) {
            return limit.sideOf(units);
        }
        double difference = total - limit.value();
        if (Double.isInfinite(difference) || Math.abs(difference) > error() + Math.ulp(limit.value()) + slack) {
            return difference < 0 ? -1 : 1;
        }
        if (continuous || slack > 0 || !keepsPayments) {
            return 0;
        }
        settle();
        return settled.compareTo(limit.exact());
    }

    /** Whether the return meets the goal, if there is one; within a slack above 0 it counts as equal to its value. */
    public boolean meetsGoal(double slack) {
        if (rules.relation == null) {
            return true;
        }
        int side = sideOf(goal, slack);
        return side == 0 ? !rules.relation.isStrict() : (side < 0) == rules.relation.isUpperLimit();
    }

    /** Whether this much more would be clearly above the goal's value. */
    boolean exceedsGoalWith(double gain) {
        return total + gain - goal.value() > error() + ROUNDING_A_STEP * gain;
    }

    @Override
    public boolean collectedMoreThan(double amount) {
        double difference = sum() - amount;
        boolean clear = floorUnit == null && Math.abs(difference) > error() + Math.ulp(amount);
        return clear ? difference > 0 : collectedMoreThan(Rational.ofDecimal(amount));
    }

    @Override
    public boolean collectedMoreThan(Rational amount) {
        AmountLimit limit = limits.get(amount);
        if (limit == null) {
            if (limits.size() == MOST_LIMITS) {
                limits.clear();
            }
            limit = AmountLimit.of(
                    amount,
                    floorUnit == null
                            ? Rational.of(denominator)
                            : floorUnit.abs().reciprocal());
            limits.put(amount, limit);
        }
        return (floorUnit == null ? sideOf(limit, 0) : limit.sideOf(floorStep < 0 ? -roundedUnits : roundedUnits)) > 0;
    }

    @Override
    public Rational amount() {
        if (floorUnit != null) {
            return floorUnit.multiply(Rational.of(roundedUnits));
        }
        if (isOnLattice()) {
            return Rational.of(units, denominator);
        }
        if (continuous || !keepsPayments) {
            return Rational.ofDecimal(total);
        }
        settle();
        return settled;
    }

    boolean isOnLattice() {
        return denominator > 0 && !continuous;
    }

    /** The most that rounding can have changed {@link #sum} off the lattice. */
    double error() {
        return ROUNDING_A_STEP * (double) (steps + 2) * size;
    }

    @Override
    public double clock() {
        return clock;
    }

    @Override
    public long steps() {
        return steps;
    }

    @Override
    public double collected() {
        // A policy that compares this with a number such as 2.71 must see equality where the fractions are equal.
        boolean exactly = watched && keepsPayments && !continuous && isNearShortDecimal();
        return exactly ? amount().doubleValue() : sum();
    }

    private boolean isNearShortDecimal() {
        double scale = Math.pow(10, SHORT_DIGITS - Math.ceil(Math.log10(Math.abs(total) + error())));
        return Math.abs(total * scale - Math.rint(total * scale)) <= 2 * error() * scale;
    }

    /** The return so far, to within {@link #error}. */
    double sum() {
        return isOnLattice() ? (double) units / (double) denominator : total;
    }
}
