package org.mdpmoments.spi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

/** A value for each {@link Parameter} of a provider. A name or a value that does not fit is an {@link InputException}. */
public final class Parameters {
    private final Map<String, String> values;

    private Parameters(Map<String, String> values) {
        this.values = values;
    }

    /** The values that are given, and the defaults of the others. */
    public static Parameters of(List<Parameter> declared, Map<String, String> given) {
        Map<String, String> values = new LinkedHashMap<>();
        declared.forEach(parameter -> values.put(parameter.name(), parameter.defaultValue()));
        given.forEach((name, value) -> {
            if (values.replace(name, value) == null) {
                throw InputException.unknown("parameter", name, values.keySet());
            }
        });
        return new Parameters(Collections.unmodifiableMap(values));
    }

    /** The value as it was typed. */
    public String text(String name) {
        String text = values.get(name);
        if (text == null) {
            throw InputException.unknown("parameter", name, values.keySet());
        }
        return text;
    }

    /** A number such as {@code 0.25} or {@code 1/3}, exactly. */
    public Rational fraction(String name) {
        try {
            return Rational.parse(text(name));
        } catch (NumberFormatException e) {
            throw new InputException("parameter " + name + ": " + e.getMessage(), e);
        }
    }

    /** The same as the nearest double. */
    public double number(String name) {
        return fraction(name).doubleValue();
    }

    /** A whole number in a range, both ends included. */
    public int whole(String name, int least, int most) {
        Rational value = fraction(name);
        if (!value.isInteger() || value.compareTo(Rational.of(least)) < 0 || value.compareTo(Rational.of(most)) > 0) {
            throw new InputException(
                    name + " must be a whole number from " + least + " to " + most + ", not " + text(name));
        }
        return value.numerator().intValue();
    }

    /** Every value as text, in the order of declaration. */
    public Map<String, String> asMap() {
        return values;
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
