package org.mdpmoments.numerics.settings;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A value for every {@link SizeThreshold}. Only tests leave the usual ones, to send a small model down the path of a
 * large one. The setting holds for the whole process, so that it reaches every module and every worker thread.
 *
 * @param changed the values that differ from the usual
 */
public record SizeThresholds(Map<SizeThreshold, Long> changed) {
    public static final SizeThresholds USUAL = new SizeThresholds(Map.of());

    private static volatile SizeThresholds inForce = USUAL;

    /** Copies the values. */
    public SizeThresholds {
        changed = Map.copyOf(changed);
    }

    static SizeThresholds inForce() {
        return inForce;
    }

    /** A copy in which these thresholds have this value. */
    public SizeThresholds with(long value, SizeThreshold... thresholds) {
        Map<SizeThreshold, Long> values = new EnumMap<>(SizeThreshold.class);
        values.putAll(changed);
        for (SizeThreshold threshold : thresholds) {
            values.put(threshold, value);
        }
        return new SizeThresholds(values);
    }

    /** Does the work with these values in force. */
    public <T> T during(Supplier<T> work) {
        synchronized (SizeThresholds.class) {
            SizeThresholds before = inForce;
            inForce = this;
            try {
                return work.get();
            } finally {
                inForce = before;
            }
        }
    }
}
