package org.mdpmoments.distribution.layer;

import java.util.Locale;
import org.mdpmoments.LimitException;

/**
 * What a computation would cost, known before it starts.
 *
 * @param operations branches visited, each a product and a sum
 * @param bytes memory besides the model's
 */
public record Workload(double operations, double bytes) {
    /** About half an hour. */
    public static final double MOST_OPERATIONS = 1e12;

    private static final double OPERATIONS_A_MINUTE = 4e10;

    /** Half the heap, and no more than one array of doubles can hold. */
    public static double mostBytes() {
        return Math.min(Runtime.getRuntime().maxMemory() / 2.0, 8.0 * (Integer.MAX_VALUE - 16));
    }

    /** Of a sweep over some layers of a model. */
    public static Workload of(LayerModel model, double layers) {
        return new Workload(
                layers * (model.branchCount() + model.stateCount()), 8.0 * model.window() * model.stateCount());
    }

    public boolean fits() {
        return operations <= MOST_OPERATIONS && bytes <= mostBytes();
    }

    /**
     * Refuses what does not fit.
     *
     * @param subject what is asked, such as "a horizon of 9000000 steps"
     * @param remedy what would fit, naming an option
     * @throws LimitException unless it {@link #fits}
     */
    public void require(String subject, String remedy) {
        if (bytes > mostBytes()) {
            throw new LimitException(String.format(
                    Locale.ROOT,
                    "%s would need %.3g GB, and %.3g GB can be spared; %s",
                    subject,
                    bytes / 1e9,
                    mostBytes() / 1e9,
                    remedy));
        }
        if (!fits()) {
            double minutes = operations / OPERATIONS_A_MINUTE;
            String time = minutes < 120
                    ? Math.round(minutes) + " minutes"
                    : minutes < 60 * 1000 ? Math.round(minutes / 60) + " hours" : "months or more";
            throw new LimitException(String.format(
                    Locale.ROOT, "%s would take %.1e operations (%s); %s", subject, operations, time, remedy));
        }
    }
}
