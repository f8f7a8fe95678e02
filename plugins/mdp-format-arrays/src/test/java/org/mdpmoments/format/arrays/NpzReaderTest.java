package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.arrays.file.Dtype;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

class NpzReaderTest {
    private static final double FORBIDDEN = Double.NEGATIVE_INFINITY;

    /** By action, state and successor. From state 0, action 0 lasts a geometric time of mean 10 and variance 90. */
    private static final double[][][] P = {
        {{0.9, 0, 0.1}, {0, 0, 1}, {0, 0, 1}},
        {{0, 1, 0}, {0, 0, 1}, {0, 0, 1}}
    };

    private static final byte[] TRANSITIONS = cube("<f8", false, "ASS", P);
    private static final byte[] BY_STATE = Fixtures.doubles("3,", 2, 1, 0);

    /** Lays the values out with the action's axis where the order says. */
    private static byte[] cube(String dtype, boolean fortran, String order, double[][][] values) {
        List<Integer> shape = new ArrayList<>(List.of(3, 3));
        shape.add(order.indexOf('A'), values.length);
        double[] stored = new double[9 * values.length];
        for (int cell = 0; cell < stored.length; cell++) {
            List<Integer> index = new ArrayList<>(List.of(cell / 3 % 3, cell % 3));
            index.add(order.indexOf('A'), cell / 9);
            int position = 0;
            for (int axis : fortran ? new int[] {2, 1, 0} : new int[] {0, 1, 2}) {
                position = position * shape.get(axis) + index.get(axis);
            }
            stored[position] = values[cell / 9][cell / 3 % 3][cell % 3];
        }
        return Fixtures.npy(dtype, fortran, shape.toString().replaceAll("[\\[\\]]", ""), stored);
    }

    private static String solve(ReadOptions options, Object... arrays) throws IOException {
        return Fixtures.meanAndVariance(Fixtures.read(Fixtures.npz(arrays), options));
    }

    private static void assertRefused(String message, Object... arrays) {
        assertThatThrownBy(() -> solve(Fixtures.NONE, arrays))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "<f8, false, ASS",
        ">f8, true, ASS",
        "<f4, true, SAS",
        ">f4, false, SAS",
        "<f8, true, SSA",
        "<f4, false, SSA"
    })
    void everyLayoutMeansTheSame(String dtype, boolean fortran, String order) throws IOException {
        byte[] transitions = cube(dtype, fortran, order, P);
        assertThat(solve(Fixtures.NONE, "P", transitions, "R", BY_STATE)).isEqualTo("20 360");
        // 3 for each step that stays and 1 for the last. What cannot happen may pay anything.
        double[][][] rewards = {{{3, Double.NaN, 1}, {9, 9, 1}, {9, 9, 0}}, {{9, 1, 9}, {9, 9, 1}, {FORBIDDEN, 9, 0}}};
        assertThat(solve(Fixtures.NONE, "P", transitions, "R", cube(dtype, !fortran, order, rewards)))
                .isEqualTo("28 810");
    }

    @ParameterizedTest
    @CsvSource({
        "|i1, -100",
        "|u1, 200",
        ">i2, -300",
        "<u2, 60000",
        "<i4, -70000",
        ">u4, 4000000000",
        ">i8, -5000000000",
        "<u8, 7",
        "|b1, 1"
    })
    void readsIntegers(String dtype, long value) throws IOException {
        assertThat(solve(
                        Fixtures.NONE,
                        "P",
                        Fixtures.npy(dtype, false, "2, 2", 0, 1, 0, 1),
                        "R",
                        Fixtures.npy(dtype, false, "2,", value, 0)))
                .isEqualTo(value + " 0");
    }

    @ParameterizedTest
    @CsvSource({
        "<f2, 2e66, 0.1",
        "<f2, 3555, 0.3333",
        "<f2, 7bff, 65500",
        "<f2, 8001, -6e-8",
        "<f2, 2400, 0.01563",
        "<f4, 3eaaaaab, 0.33333334",
        "<f4, 7f7fffff, 3.4028235e38",
        "<f4, 1, 1e-45",
        "<f4, 80000000, 0",
        "<u8, ffffffffffffffff, 18446744073709551615"
    })
    void shortFloatsMeanWhatNumPyPrints(String dtype, String bits, String printed) {
        assertThat(Dtype.of(dtype).orElseThrow().exact(Long.parseUnsignedLong(bits, 16)))
                .isEqualTo(Rational.parse(printed));
    }

    @Test
    void rewardsByStateAndActionMayForbid() throws IOException {
        assertThat(solve(Fixtures.NONE, "P", TRANSITIONS, "R", Fixtures.npy("<f8", true, "3, 2", 1, 0, 0, 5, 6, 0)))
                .isEqualTo("11 0");
        double[][][] unfinished = {{{7, Double.NaN, 7}, {0, 0, 1}, {0, 0, 1}}, P[1]};
        assertThat(solve(
                        Fixtures.NONE,
                        "Q",
                        cube("<f8", false, "SAS", unfinished),
                        "R",
                        Fixtures.doubles("3, 2", FORBIDDEN, -1, -2, -3, 0, FORBIDDEN)))
                .isEqualTo("-3 0");
        assertThat(solve(Fixtures.NONE, "P", TRANSITIONS, "cost", BY_STATE)).isEqualTo("3 0");
    }

    @Test
    void readsStateActionPairsInAnyOrder() throws IOException {
        LoadedModel loaded = Fixtures.read(
                Fixtures.npz(
                        "Q",
                        Fixtures.doubles("3, 2", 0, 1, 0, 1, 0.5, 0.5),
                        "R",
                        Fixtures.doubles("3,", 0, 3, 2),
                        "s_indices",
                        Fixtures.npy("<i8", false, "3,", 1, 0, 0),
                        "a_indices",
                        Fixtures.npy("<i8", false, "3,", 0, 4, 1),
                        "beta",
                        Fixtures.doubles("", 0.95)),
                Fixtures.NONE);
        assertThat(Fixtures.meanAndVariance(loaded)).isEqualTo("4 8");
        assertThat(loaded.model().actionLabel(1)).isEqualTo("4");
        assertThat(loaded.problem().target().stream())
                .containsExactly(loaded.model().state("1"));
        assertThat(loaded.notes()).anyMatch(note -> note.contains(OptionName.of("discount", "0.95")));
    }

    @Test
    void cubeGoesByItsNameOrAnOption() throws IOException {
        double[][][] three = {P[0], P[1], P[1]};
        assertThat(solve(Fixtures.NONE, "P", cube("<f8", false, "ASS", three), "R", BY_STATE))
                .isEqualTo("20 360");
        byte[] byState = cube("<f8", false, "SAS", three);
        assertThat(solve(Fixtures.NONE, "Q", byState, "R", BY_STATE)).isEqualTo("20 360");
        assertRefused(
                OptionName.of("axes", "A,S,S") + " or " + OptionName.of("axes", "S,A,S") + " or "
                        + OptionName.of("axes", "S,S,A"),
                "arr_0",
                byState,
                "arr_1",
                BY_STATE);
        assertThat(solve(Fixtures.NONE.with("axes", "s,a,s"), "arr_0", byState, "arr_1", BY_STATE))
                .isEqualTo("20 360");
    }

    @Test
    void arraysWithOtherNamesAreNamedByOptions() throws IOException {
        assertRefused(OptionName.of("transitions"), "moves", TRANSITIONS, "pay", BY_STATE);
        assertRefused(OptionName.of("reward"), "P", TRANSITIONS, "pay", BY_STATE);
        assertThat(solve(Fixtures.NONE.withReward("pay"), "moves", TRANSITIONS, "pay", BY_STATE))
                .isEqualTo("20 360");
        assertThat(solve(Fixtures.NONE.withSteps(), "P", TRANSITIONS, "pay", BY_STATE))
                .isEqualTo("10 90");
    }

    @Test
    void targetsAreNumbers() throws IOException {
        assertThat(solve(Fixtures.NONE.withTarget("1, 2"), "P", TRANSITIONS, "cost", BY_STATE))
                .isEqualTo("2 0");
        assertThatThrownBy(() -> solve(Fixtures.NONE.withTarget("3"), "P", TRANSITIONS))
                .hasMessageContaining("unknown target state '3'");
        LoadedModel paying =
                Fixtures.read(Fixtures.npz("P", TRANSITIONS, "R", Fixtures.doubles("3,", 0, 0, 1)), Fixtures.NONE);
        assertThat(paying.hasTarget()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"exit, 4/3 4/9", "stay, 4 12", "rescale, 2 2"})
    void missingMassTakesAnOption(String meaning, String moments) throws IOException {
        byte[] matrix = Fixtures.doubles("2, 2", 0.25, 0.25, 0, 1);
        assertRefused(OptionName.of("missing-mass", "exit"), "P", matrix);
        assertThat(Fixtures.meanAndVariance(Fixtures.read(matrix, Fixtures.NONE.with("missing-mass", meaning))))
                .isEqualTo(moments);
    }

    @Test
    void columnsThatSumToOneSuggestTheOption() throws IOException {
        byte[] matrix = Fixtures.doubles("2, 2", 0.75, 0, 0.25, 1);
        assertRefused(OptionName.of("columns-are-sources"), "P", matrix);
        assertThat(solve(Fixtures.NONE.with("columns-are-sources", "true"), "P", matrix))
                .isEqualTo("4 12");
    }

    @Test
    void refusesWhatIsNoModel() {
        assertRefused("pickled", "P", Fixtures.npy("|O", false, "2,"));
        assertRefused(".astype(float)", "P", Fixtures.npy("<c16", false, "2, 2"));
        assertRefused("limit of 4 GiB", "P", Fixtures.doubles("4, 100000, 100000"));
        assertRefused("limit of 4 GiB", "P", Fixtures.doubles("2, 99999999999999999999999"));
        assertRefused("less data", "P", Fixtures.doubles("4, 9000, 9000", 1));
        assertRefused("more data", "P", Fixtures.doubles("1, 1", 1, 1));
        assertRefused("expected (A, S, S)", "P", Fixtures.doubles("1, 2, 3", new double[6]));
        assertRefused("expected (3), (3, 2) or that of P", "P", TRANSITIONS, "R", Fixtures.doubles("2,", 1, 1));
        assertRefused("R[1] is NaN", "P", TRANSITIONS, "R", Fixtures.doubles("3,", 1, Double.NaN, 0));
        assertRefused(
                "state '0': the probability -0.5 is negative", "P", Fixtures.npy("<f8", true, "2, 2", 1.5, 0, -0.5, 1));
    }

    @Test
    void damagedArchiveIsNeverMisread(@TempDir Path folder) throws IOException {
        byte[] whole = Fixtures.npz("P", TRANSITIONS, "R", BY_STATE);
        Random random = new Random(11);
        int refused = 0;
        for (int round = 0; round < 600; round++) {
            byte[] damaged = Arrays.copyOf(whole, round % 6 == 0 ? 1 + random.nextInt(whole.length - 1) : whole.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                Source file = Source.of(Files.write(folder.resolve(round + ".npz"), damaged));
                assertThat(Fixtures.meanAndVariance(Fixtures.read(file, Fixtures.NONE)))
                        .isEqualTo("20 360");
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 599);
    }

    @Test
    void damagedArrayGivesAModelOrAMessage() throws IOException {
        Random random = new Random(12);
        int refused = 0;
        for (int round = 0; round < 1000; round++) {
            byte[] damaged = TRANSITIONS.clone();
            damaged[random.nextInt(damaged.length)] =
                    (byte) (round % 2 == 0 ? "0129,( '".charAt(random.nextInt(8)) : random.nextInt());
            try {
                assertThat(Fixtures.read(damaged, Fixtures.NONE).model().stateCount())
                        .isEqualTo(3);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 999);
    }
}
