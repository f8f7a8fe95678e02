package org.mdpmoments.app.option;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/**
 * A command line after parsing, with its values still as typed. It is plain data, so that a piece of a sweep can carry
 * it to another process.
 *
 * @param values by the long name of each option that was given; a flag has the value {@code true}
 * @param reserved the flags of the commands themselves, which no format can take over
 */
public record Arguments(List<String> operands, Map<String, List<String>> values, Set<String> reserved)
        implements Serializable {
    public boolean has(Option option) {
        return values.containsKey(option.flag());
    }

    public List<String> all(String flag) {
        return values.getOrDefault(flag, List.of());
    }

    public Optional<String> text(Option option) {
        return has(option) ? Optional.of(all(option.flag()).get(0)) : Optional.empty();
    }

    public Optional<Path> path(Option option) {
        return text(option).map(Path::of);
    }

    public Optional<Rational> number(Option option) {
        return text(option).map(text -> number(option.flag(), text));
    }

    public static Rational number(String flag, String text) {
        try {
            return Rational.parse(text);
        } catch (NumberFormatException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }

    /** A number that may be given in per cent. */
    public Optional<Rational> share(Option option) {
        return text(option).map(text -> share(option.flag(), text));
    }

    public static Rational share(String flag, String text) {
        String stripped = text.strip();
        return stripped.endsWith("%")
                ? number(flag, stripped.substring(0, stripped.length() - 1).strip())
                        .divide(Rational.of(100))
                : number(flag, text);
    }

    /** Takes {@code 1e6} too. */
    public Optional<Long> whole(Option option, long least, long most) {
        Optional<Rational> given = number(option);
        if (given.isEmpty()) {
            return Optional.empty();
        }
        Rational value = given.get();
        if (!value.isInteger() || value.compareTo(Rational.of(least)) < 0 || value.compareTo(Rational.of(most)) > 0) {
            String range = most < Long.MAX_VALUE
                    ? "from " + least + " to " + most
                    : least > Long.MIN_VALUE ? "of at least " + least : "that fits in 64 bits";
            throw new InputException(option.flag() + " must be a whole number " + range + ", not "
                    + text(option).orElseThrow());
        }
        return Optional.of(value.numerator().longValueExact());
    }

    public Optional<Duration> seconds(Option option) {
        Optional<Rational> seconds = number(option);
        if (seconds.isPresent() && seconds.get().signum() <= 0) {
            throw new InputException(
                    option.flag() + " must be above 0, not " + text(option).orElseThrow());
        }
        return seconds.map(given -> Duration.ofMillis((long) Math.ceil(1000 * Math.min(given.doubleValue(), 1e9))));
    }

    public Arguments with(String flag, String value) {
        Map<String, List<String>> changed = new TreeMap<>(values);
        changed.put(flag, List.of(value));
        return new Arguments(operands, changed, reserved);
    }

    public Arguments without(String flag) {
        Map<String, List<String>> changed = new TreeMap<>(values);
        changed.remove(flag);
        return new Arguments(operands, changed, reserved);
    }

    public void refuseTogether(Option one, Option other, String reason) {
        if (has(one) && has(other)) {
            throw new InputException(one.flag() + " cannot be combined with " + other.flag() + ": " + reason);
        }
    }

    public void refuseWithout(Option option, Option needed) {
        if (has(option) && !has(needed)) {
            throw new InputException(option.flag() + " has no meaning without " + needed.flag());
        }
    }

    public String require(Option option, String purpose) {
        return text(option)
                .orElseThrow(
                        () -> new InputException(option.flag() + " " + option.valueLabel() + " is needed: " + purpose));
    }
}
