package org.mdpmoments.distribution.forward;

import java.util.HashMap;
import java.util.Map;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.distribution.chain.PolicyChain;
import org.mdpmoments.distribution.layer.LayerModel;
import org.mdpmoments.distribution.layer.Rounding;
import org.mdpmoments.distribution.power.DoubleDoubleMatrix;
import org.mdpmoments.distribution.power.PoissonSeries;
import org.mdpmoments.distribution.power.Powers;
import org.mdpmoments.distribution.tail.Measure;
import org.mdpmoments.numerics.linear.DoubleDouble;
import org.mdpmoments.numerics.settings.Budget;
import org.mdpmoments.solve.Moment;

/**
 * A far layer of a small chain, by squaring. One layer of a {@link ForwardPass} is a linear map on the mass that waits and on
 * the two lower measures, so layer k costs a cube of their number for each binary digit of k.
 */
final class LayerPowers {
    private static final int AT_MOST = 0;
    private static final int SHORTFALL = 1;
    private static final double MOST_EXACT_OPERATIONS = 300_000;

    /** By node, and one more: the place of what enters it in the next layer. Later layers follow. */
    private final int[] first;

    private final double[] afterLayerZero;
    private final Powers powers;
    private final PoissonSeries series;
    private final double firstError;

    LayerPowers(LayeredChain chain, Progress progress) {
        first = places(chain);
        int size = first[first.length - 1];
        double[][] images = new double[size][2 * size];
        images[AT_MOST][2 * AT_MOST] = 1;
        images[AT_MOST][2 * SHORTFALL] = 1;
        images[SHORTFALL][2 * SHORTFALL] = 1;

        for (int node = 0; node + 1 < first.length; node++) {
            for (int place = first[node] + 1; place < first[node + 1]; place++) {
                images[place][2 * (place - 1)] = 1;
            }
            if (first[node] < first[node + 1]) {
                storeLayer(new ExactPass(chain, node, Budget.usual()), images[first[node]]);
            }
        }
        DoubleDoubleMatrix matrix = new DoubleDoubleMatrix(size, place -> images[place], DoubleDouble.EPSILON);
        afterLayerZero = images[first[chain.start]];
        firstError = matrix.error();
        powers = new Powers(matrix, progress);
        series = new PoissonSeries(matrix, progress);
    }

    private void storeLayer(ExactPass pass, double[] image) {
        pass.advance();
        Map<Integer, Rational> entries = new HashMap<>(
                Map.of(AT_MOST, pass.ofEnded(Measure.AT_MOST, 0).exact().orElseThrow()));
        pass.waiting.forEach((layer, row) -> row.forEach((node, mass) -> {
            if (node != PolicyChain.MISSED) {
                entries.put((int) (first[node] + layer - 1), mass);
            }
        }));
        entries.forEach((place, mass) -> {
            if (mass.doubleValue() > 1e-240) {
                DoubleDouble.store(mass, image, 2 * place);
            }
        });
    }

    private static int[] places(LayeredChain chain) {
        LayerModel model = chain.model;
        int[] places = new int[model.stateCount() + 1];
        places[0] = 2;
        places[chain.start + 1] = 1;
        for (int branch = 0; branch < model.branchCount(); branch++) {
            int next = model.successor[branch];
            places[next + 1] = next == PolicyChain.MISSED ? 0 : Math.max(places[next + 1], model.label[branch]);
        }
        for (int node = 0; node < model.stateCount(); node++) {
            places[node + 1] = Math.min(1 << 30, places[node] + places[node + 1]);
        }
        return places;
    }

    /** The size of the map; infinite if there is none that is cheap to find. */
    static double size(LayeredChain chain) {
        return chain.rules.isPresent() || ExactPass.operations(chain) > MOST_EXACT_OPERATIONS
                ? Double.POSITIVE_INFINITY
                : places(chain)[chain.model.stateCount()];
    }

    Moment at(Measure measure, long point, Remainder remainder) {
        return read(measure, powers.apply(afterLayerZero, point), powers.error(point), remainder);
    }

    /** The measure at a point that is Poisson with this mean. */
    Moment mixed(Measure measure, Rational mean, Remainder remainder) {
        PoissonSeries.Image image = series.bySquaring(afterLayerZero, mean);
        return read(measure, image.vector(), image.error(), remainder);
    }

    private Moment read(Measure measure, double[] vector, double error, Remainder remainder) {
        double all = error + firstError + 2 * Rounding.UNIT;
        if (!measure.isUpper()) {
            return Rounding.bounds(vector[2 * (measure.isChance() ? AT_MOST : SHORTFALL)], all, measure.lost());
        }
        Moment beyond = remainder.beyond(measure, (node, weighted) -> {
            double sum = 0;
            for (int place = first[node]; place < first[node + 1]; place++) {
                sum += vector[2 * place] * (weighted ? place - first[node] + 1 : 1);
            }
            return Rounding.bounds(sum, all + (first[node + 1] - first[node]) * Rounding.UNIT, 0);
        });
        return beyond.add(Rounding.bounds(0, 0, measure.lost()));
    }
}
