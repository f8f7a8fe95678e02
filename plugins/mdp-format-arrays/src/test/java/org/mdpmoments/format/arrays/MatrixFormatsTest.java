package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Every format of matrix goes by the same rules. A stay of chance 3/4 lasts 4 steps on average, with variance 12. */
class MatrixFormatsTest {
    @TempDir
    Path folder;

    /** A matrix of two states, given by rows. */
    private Path write(String format, String name, double a, double b, double c, double d) throws IOException {
        Path file = folder.resolve(name + "." + format.replaceAll(".*\\.", ""));
        return switch (format) {
            case "csv" -> Files.writeString(file, a + "," + b + "\n" + c + "," + d);
            case "json" ->
                Files.writeString(file, List.of(List.of(a, b), List.of(c, d)).toString());
            case "mtx" ->
                Files.writeString(
                        file,
                        "%%MatrixMarket matrix coordinate real general\n% x\n2 2 4\n2 2 " + d + "\n1 2 " + b + "\n2 1 "
                                + c + "\n1 1 " + a);
            case "dense.mtx" ->
                Files.writeString(
                        file, "%%MatrixMarket matrix array real general\n2 2\n" + a + "\n" + c + "\n" + b + "\n" + d);
            case "npy" -> Files.write(file, Fixtures.doubles("2, 2", a, b, c, d));
            case "csr.npz" ->
                Files.write(
                        file,
                        sparse(
                                "csr",
                                2,
                                "indptr",
                                ints(0, 2, 4),
                                "indices",
                                ints(1, 0, 0, 1),
                                "data",
                                Fixtures.doubles("4,", b, a, c, d)));
            case "csc.npz" ->
                Files.write(
                        file,
                        sparse(
                                "csc",
                                2,
                                "indptr",
                                ints(0, 2, 4),
                                "indices",
                                ints(0, 1, 0, 1),
                                "data",
                                Fixtures.doubles("4,", a, c, b, d)));
            case "coo.npz" ->
                Files.write(
                        file,
                        sparse(
                                "coo",
                                2,
                                "row",
                                ints(0, 1, 0, 1, 0),
                                "col",
                                ints(0, 0, 1, 1, 0),
                                "data",
                                Fixtures.doubles("5,", a / 2, c, b, d, a / 2)));
            case "dia.npz" ->
                Files.write(
                        file,
                        sparse(
                                "dia",
                                2,
                                "offsets",
                                ints(-1, 0, 1),
                                "data",
                                Fixtures.doubles("3, 2", c, 9, a, d, 9, b)));
            default -> save(file, Mat5.newMatFile().addArray("x", matrix(a, b, c, d)));
        };
    }

    private static Path save(Path file, MatFile variables) throws IOException {
        Mat5.writeToFile(variables, file.toFile());
        return file;
    }

    private static Matrix matrix(double... byRows) {
        Matrix matrix = Mat5.newMatrix(2, 2);
        IntStream.of(0, 2, 1, 3)
                .filter(at -> byRows[at] != 0)
                .forEach(at -> matrix.setDouble(at / 2, at % 2, byRows[at]));
        return matrix;
    }

    private static byte[] ints(double... values) {
        return Fixtures.npy("<i4", false, values.length + ",", values);
    }

    private static byte[] sparse(String format, int states, Object... parts) throws IOException {
        Object[] common = {
            "format",
            Fixtures.npy("|S3", false, "", format.chars().asDoubleStream().toArray()),
            "shape",
            ints(states, states)
        };
        return Fixtures.npz(Stream.concat(Stream.of(common), Stream.of(parts)).toArray());
    }

    private static String solve(Path file, String... settings) {
        ReadOptions options = Fixtures.NONE;
        for (String setting : settings) {
            String[] sides = setting.split("=", 2);
            options = options.with(sides[0], sides.length == 1 ? "true" : sides[1]);
        }
        return Fixtures.meanAndVariance(Fixtures.read(Source.of(file), options));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"csv", "json", "mtx", "dense.mtx", "npy", "csr.npz", "csc.npz", "coo.npz", "dia.npz", "mat"})
    void theRulesHoldFor(String format) throws IOException {
        assertThat(solve(write(format, "plain", 0.75, 0.25, 0, 1))).isEqualTo("4 12");
        assertThat(solve(write(format, "percent", 75, 25, 0, 100))).isEqualTo("4 12");
        assertThat(solve(write(format, "rounded", 0.7503, 0.2501, 0, 1), "missing-mass=rescale"))
                .isEqualTo("4 12");
        assertThat(solve(write(format, "generator", -0.25, 0.25, 0, 0))).isEqualTo("4 16");
        Path counts = write(format, "counts", 9, 3, 0, 0);
        assertThatThrownBy(() -> solve(counts)).hasMessageContaining(OptionName.of("counts"));
        assertThat(solve(counts, "counts")).isEqualTo("4 12");
        Path turned = write(format, "turned", 0.75, 0, 0.25, 1);
        assertThatThrownBy(() -> solve(turned)).hasMessageContaining(OptionName.of("columns-are-sources"));
        // Poisson(2) for each of N steps: the mean is 2 E N, the variance 2 E N + 4 Var N.
        assertThat(solve(turned, "columns-are-sources", "offspring=" + write(format, "f", 0.5, 0, 1.5, 0)))
                .isEqualTo("8 56");
        assertThat(solve(turned, "columns-are-sources", "reward-matrix=" + write("csv", "r", 3, 0, 1, 0)))
                .isEqualTo("10 108");
        Path costs = Files.writeString(folder.resolve("costs.csv"), "cost\n2\n0");
        assertThat(solve(turned, "columns-are-sources", "state-rewards=" + costs))
                .isEqualTo("8 48");
    }

    @Test
    void aSparseMatrixStaysSparse() throws IOException {
        int states = 100_000;
        double[] all = IntStream.range(0, states).asDoubleStream().toArray();
        double[] next =
                Arrays.stream(all).map(state -> Math.min(state + 1, states - 1)).toArray();
        double[] ones = Arrays.stream(all).map(state -> 1).toArray();
        Model model = Fixtures.read(
                        sparse("coo", states, "row", ints(all), "col", ints(next), "data", ints(ones)), Fixtures.NONE)
                .model();
        assertThat(model.branchCount()).isEqualTo(states);
        assertThat(model.successor(states - 2)).isEqualTo(states - 1);
    }

    @Test
    void matlabsActionsAreCellsAndItsSideMatricesAreVariables() throws IOException {
        Path toolbox = save(
                folder.resolve("toolbox.mat"),
                Mat5.newMatFile()
                        .addArray(
                                "P",
                                Mat5.newCell(1, 2)
                                        .set(0, matrix(0.75, 0.25, 0, 1))
                                        .set(1, matrix(0, 1, 0, 1)))
                        .addArray("R", matrix(1, 3, 0, 0)));
        assertThat(solve(toolbox, "target=2")).isEqualTo("4 12");
        Path life = save(
                folder.resolve("life.mat"),
                Mat5.newMatFile().addArray("U", matrix(0.75, 0, 0, 0)).addArray("F", matrix(2, 0, 0, 0)));
        assertThat(solve(life, "offspring=F", "missing-mass=exit")).isEqualTo("8 56");
    }

    @Test
    void aGeneratorsStateRewardsAccrueOverTime() throws IOException {
        byte[] file = Fixtures.npz("Q", Fixtures.doubles("2, 2", -0.25, 0.25, 0, 0), "R", Fixtures.doubles("2,", 2, 0));
        assertThat(Fixtures.meanAndVariance(Fixtures.read(file, Fixtures.NONE))).isEqualTo("8 64");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a\": {\"a\": 0.75, \"b\": 0.25}}",
                "{\"states\": [\"a\", \"b\"], \"P\": [[0.75, 0.25], [NaN, NaN]]}",
                "{\"states\": [\"a\", \"b\"], \"P\": [[[0.75, 0.25], [0, 1]], [[0, 1], [0, 1]], [[0, 1], [0, 1]]], \"R\": [1, 0]}"
            })
    void jsonMayNameItsStates(String json) {
        assertThat(Fixtures.meanAndVariance(Fixtures.read(Source.of("input", json), Fixtures.NONE.withTarget("b"))))
                .isEqualTo("4 12");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "m.mtx # %%MatrixMarket matrix coordinate real general~2 2 2~1 2 1 # line 3: the file ends too early",
                "m.mtx # %%MatrixMarket matrix coordinate real general~2 2 1~1 2 1~2 2 1 # more entries",
                "m.mtx # %%MatrixMarket matrix coordinate real general~2 2 1~0 1 1 # from 1 to 2",
                "m.mtx # %%MatrixMarket matrix coordinate complex general~ # complex",
                "m.mat # MATLAB 7.3 MAT-file # -v7",
                "m.json # [[0, 1], [1]] # has 1 items"
            })
    void refusesWithTheCause(String name, String lines, String cause) {
        assertThatThrownBy(() -> Fixtures.read(Source.of(name, lines.replace('~', '\n')), Fixtures.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mat", "mtx", "json"})
    void aDamagedFileGivesAModelOrAMessage(String format) throws IOException {
        byte[] whole = Files.readAllBytes(write(format, "whole", 0.75, 0.25, 0, 1));
        Random random = new Random(14);
        int refused = 0;
        for (int round = 0; round < 300; round++) {
            byte[] damaged = whole.clone();
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            try {
                assertThat(Fixtures.read(Source.of("m." + format, new ByteArrayInputStream(damaged)), Fixtures.NONE)
                                .model()
                                .stateCount())
                        .isEqualTo(2);
            } catch (InputException | LimitException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}
