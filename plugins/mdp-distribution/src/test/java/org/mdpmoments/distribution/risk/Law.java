package org.mdpmoments.distribution.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;

/** The chance of each return, for the tests to work from definitions. What is missing of 1 are the runs that fail. */
record Law(SortedMap<Rational, Rational> chances) {
    static final Law FAILS = new Law(new TreeMap<>());
    static final Law ENDS = new Law(new TreeMap<>(Map.of(Rational.ZERO, Rational.ONE)));

    /** This law, plus with some weight that of {@code pay + discount * other}. */
    Law plus(Rational weight, Rational pay, Rational discount, Law other) {
        SortedMap<Rational, Rational> sum = new TreeMap<>(chances);
        other.chances.forEach((value, chance) ->
                sum.merge(pay.add(discount.multiply(value)), weight.multiply(chance), Rational::add));
        return new Law(sum);
    }

    Rational chanceOf(Predicate<Rational> event) {
        return chances.keySet().stream().filter(event).map(chances::get).reduce(Rational.ZERO, Rational::add);
    }

    Rational mass() {
        return chanceOf(value -> true);
    }

    /** Of the runs that do not fail. */
    Rational raw(int k) {
        return chances.entrySet().stream()
                .map(entry -> entry.getKey().pow(k).multiply(entry.getValue()))
                .reduce(Rational.ZERO, Rational::add)
                .divide(mass());
    }

    Rational meanOfWorst(Rational share, Direction direction) {
        List<Rational> values = new ArrayList<>(chances.keySet());
        values.sort((one, other) -> direction == Direction.MAX ? one.compareTo(other) : other.compareTo(one));
        Rational left = share;
        Rational sum = Rational.ZERO;
        for (Rational value : values) {
            Rational taken = chances.get(value).compareTo(left) < 0 ? chances.get(value) : left;
            sum = sum.add(taken.multiply(value));
            left = left.subtract(taken);
        }
        return sum.divide(share);
    }
}
