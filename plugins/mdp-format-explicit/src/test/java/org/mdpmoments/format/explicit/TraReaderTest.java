package org.mdpmoments.format.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RewardStructure;

class TraReaderTest {
    /** Tosses until the first head: the number of tosses has mean 4 and variance 12. */
    private static final String COIN = "# Transitions (DTMC)|2 3|0 0 0.75|0 1 0.25|1 1 1|";

    private static final String LABELS = "0=\"init\" 1=\"deadlock\" 2=\"goal\"|0: 0|1: 2|";

    @TempDir
    Path folder;

    private String solve(ReadOptions options, String... files) throws IOException {
        return Fixtures.meanAndVariance(Fixtures.read(Fixtures.write(folder, files), options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0 0 0 0.5 a|0 0 1 0.5 b|1 0 1 1 c|", "0 0 0 0.5 a|1 0 1 1 c|0 0 1 0.5 b|"})
    void aChoiceWithTwoActionsIsRefusedInAnyOrderOfLines(String lines) {
        assertThatThrownBy(() -> Fixtures.read(Fixtures.write(folder, "m.tra", "2 2 3|" + lines), Fixtures.NONE))
                .hasMessageContaining("name different actions");
    }

    private static String named(String name, String body) {
        return "# Reward structure \"" + name + "\"|" + body;
    }

    private List<String> rewardNames(String model) {
        return Fixtures.read(folder.resolve(model), Fixtures.NONE.withEverything()).model().rewardStructures().stream()
                .map(RewardStructure::name)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                COIN,
                "2 3|0 0 .75|0 1 2.5E-1|1 1 1",
                "2 3|0 1 1/4 toss|1 1 1|0 0 3/4 toss",
                "2 3|0 0.75:0 0.25:1|1 1:1",
                "\uFEFF2 3\r|\r|0\t0\t0.75 \r0 1 0.25\r|# remark|1 1 1\r|",
                "2 2 3|0 0 0 0.75 a|0 0 1 0.25 a|1 0 1 1",
                "2 2 3|0 0.75:0 0.25:1 a|1 1:1",
                "DTMC|0 0 0.75|0 1 0.25|1 1 1",
                "mdp|0 0 0 0.75|0 0 1 0.25|1 0 1 1"
            })
    void everyFormOfTransitionsMeansTheSame(String text) throws IOException {
        assertThat(solve(Fixtures.GOAL, "m.tra", text, "m.lab", LABELS)).isEqualTo("4 12");
    }

    @Test
    void addsStateRewardsToTransitionRewardsThatDifferByBranch() throws IOException {
        // 3 for each tail and 1 for the head, so 3 N - 2.
        assertThat(solve(
                        Fixtures.GOAL,
                        "m.tra.gz",
                        COIN,
                        "m.lab.xz",
                        LABELS,
                        "m.srew",
                        "2 1|0 1",
                        "m.trew.gz",
                        "2 1|0 0 2"))
                .isEqualTo("10 108");
    }

    @ParameterizedTest
    @ValueSource(strings = {"# Transitions (CTMC)|2 2|0 1 4|1 1 1", "2 2|0 1 4|1 1 1"})
    void stateRewardsOfACtmcAreRates(String text) throws IOException {
        assertThat(solve(Fixtures.GOAL, "m.tra", text, "m.lab", LABELS, "m.srew", "2 1|0 2", "m.trew", "2 1|0 1 5"))
                .isEqualTo("11/2 1/4");
    }

    @Test
    void oldExportWhoseRatesSumToOneTakesAnOption() throws IOException {
        String[] files = {"m.tra", "2 2|0 1 1|1 1 1", "m.lab", LABELS};
        assertThat(solve(Fixtures.GOAL, files)).isEqualTo("1 0");
        assertThat(solve(Fixtures.GOAL.with("model-type", "ctmc"), files)).isEqualTo("1 1");
    }

    @Test
    void readsStormsLabelsRewardsAndAutomata() throws IOException {
        String labels = "#DECLARATION|init goal|#END|0 init|2 goal";
        assertThat(solve(
                        Fixtures.GOAL,
                        "m.tra",
                        "dtmc|0 1 0.5|0 2 0.5|1 2 1|2 2 1",
                        "m.lab",
                        labels,
                        "m.cost.state.rew",
                        "1 4",
                        "m.cost.trans.rew",
                        "0 2 2"))
                .isEqualTo("3 1");
        assertThat(rewardNames("m.tra")).containsExactly("cost");
        Fixtures.write(folder, "m.cost.trans.rew", "");
        assertThatThrownBy(() -> rewardNames("m.tra")).hasMessageContaining("m.cost.trans.rew: it is empty");
        assertThat(solve(Fixtures.GOAL, "a.tra", "ma|0 !|* 2 9|0 go|* 1 1|1 !|* 2 2|2 !|* 2 1", "a.lab", labels))
                .isEqualTo("1/2 1/4");
    }

    @Test
    void deadlockCollectsNothingAndIsReported() throws IOException {
        Path file = Fixtures.write(
                folder,
                "m.tra",
                COIN,
                "m.lab",
                "0=\"init\" 1=\"deadlock\"|0: 0|1: 1",
                "m.srew",
                "2 1|1 7",
                "m.sta",
                "(x,b)|0:(0,false)|1:(-1,true)");
        LoadedModel loaded = Fixtures.read(file, Fixtures.NONE);
        assertThat(loaded.notes()).anyMatch(note -> note.contains("deadlock") && note.contains("x=-1&b=true"));
        assertThat(Fixtures.meanAndVariance(Fixtures.loaded(loaded.problem().withDiscount(Rational.of(1, 2)))))
                .isEqualTo("0 0");
    }

    @Test
    void numberedFilesGoToTheModelThatTheyFit() throws IOException {
        Fixtures.write(
                folder,
                "w-1.tra",
                COIN,
                "w-11.srew",
                named("a", "2 0"),
                "w-12.srew",
                named("b", "2 0"),
                "w-11.tra",
                "3 3|0 1 1|1 2 1|2 2 1",
                "w-111.srew",
                named("c", "3 0"),
                "w-112.srew",
                named("d", "3 0"));
        assertThat(rewardNames("w-1.tra")).containsExactly("a", "b");
        assertThat(rewardNames("w-11.tra")).containsExactly("c", "d");
        Fixtures.write(folder, "w-11.tra", COIN, "w-111.srew", named("c", "2 0"), "w-112.srew", named("d", "2 0"));
        assertThat(rewardNames("w-1.tra")).containsExactly("a", "b");
        assertThat(rewardNames("w-11.tra")).containsExactly("c", "d");
    }

    @Test
    void modelsOfOneSizeKeepTheirOwnRewards() throws IOException {
        Fixtures.write(
                folder,
                "m.tra",
                COIN,
                "m1.tra",
                COIN,
                "m1.srew",
                named("one", "2 0"),
                "m2.tra",
                COIN,
                "m2.srew",
                named("two", "2 0"),
                "m11.tra",
                COIN,
                "m11.srew",
                named("eleven", "2 0"));
        assertThat(rewardNames("m.tra")).isEmpty();
        assertThat(rewardNames("m1.tra")).containsExactly("one");
        assertThat(rewardNames("m11.tra")).containsExactly("eleven");
    }

    @Test
    void fileThatFitsTwoModelsTakesAnOption() throws IOException {
        Fixtures.write(folder, "m1.tra", COIN, "m1.srew", "2 1|0 2", "m2.srew", "2 0");
        String[] files = {"m.tra", COIN, "m.lab", LABELS};
        assertThatThrownBy(() -> solve(Fixtures.GOAL, files))
                .hasMessageContainingAll("m1.tra", OptionName.of("reward-files"));
        assertThat(solve(
                        Fixtures.GOAL.with(
                                "reward-files", folder.resolve("m1.srew").toString()),
                        files))
                .isEqualTo("8 48");
    }

    @Test
    void parallelTransitionsTakeTheirRewardsInOrder() throws IOException {
        String parallel = "2 3|0 1 0.25 a|0 1 0.75 b|1 1 1";
        assertThat(solve(Fixtures.GOAL, "m.tra", parallel, "m.lab", LABELS, "m.trew", "2 2|0 1 8|0 1 4"))
                .isEqualTo("5 3");
        assertThatThrownBy(() -> solve(Fixtures.GOAL, "m.tra", parallel, "m.trew", "2 1|0 1 8"))
                .hasMessageContaining("does not say which");
    }

    @Test
    void readsACombinedFileWithoutAName() {
        String text = COIN + "# Labels|" + LABELS + named("r", "# State rewards|2 1|0 3|");
        assertThat(Fixtures.meanAndVariance(Fixtures.read("input", text.replace('|', '\n'), Fixtures.GOAL)))
                .isEqualTo("12 108");
    }

    @Test
    void namesAMissingHeaderAndItsRemedyWorks() {
        String lines = "0 1 0.5\n0 0 0.5\n1 1 1\n";
        ReadOptions toOne = Fixtures.NONE.withTarget("1");
        assertThatThrownBy(() -> Fixtures.read("m.tra", lines, toOne)).hasMessageContaining("the header is missing");
        for (String header : List.of("2 3\n", "dtmc\n")) {
            assertThat(Fixtures.meanAndVariance(Fixtures.read("m.tra", header + lines, toOne)))
                    .isEqualTo("2 2");
        }
    }

    @Test
    void propertyGivesRewardTargetAndDirection() throws IOException {
        Fixtures.write(
                folder,
                "m.lab",
                LABELS,
                "m1.trew",
                named("a", "2 3 2|0 0 1 1|0 1 1 2"),
                "m2.trew",
                named("b", "2 3 2|0 0 1 30|0 1 1 40"),
                "m.props",
                "// costs|\"low\": R{2}min=? [ F \"goal\" ];");
        String[] model = {"m.tra", "2 3 3|0 0 1 1|0 1 1 1|1 0 1 1"};
        assertThat(solve(Fixtures.NONE.with("property", "R{\"b\"}max=? [F \"goal\"]"), model))
                .isEqualTo("40 0");
        assertThat(solve(Fixtures.NONE.with("property", "Rmax=?[F !\"init\"]"), model))
                .isEqualTo("2 0");
        assertThat(solve(Fixtures.NONE.with("property", "Tmin=? [F goal]"), model))
                .isEqualTo("1 0");
        assertThat(solve(
                        Fixtures.NONE
                                .with("property", "low")
                                .with("props", folder.resolve("m.props").toString()),
                        model))
                .isEqualTo("30 0");
        assertThatThrownBy(() -> solve(Fixtures.NONE.with("property", "Rmax=? [F<=3 \"goal\"]"), model))
                .hasMessageContaining("not supported");
        assertThatThrownBy(() -> solve(Fixtures.GOAL.withReward("c"), model)).hasMessageContaining("available: a, b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "m.tra;2 3|0 0 0.75|0 1 0.25;announces 3 transitions",
                "m.tra;2000000000 1|0 0 1;cannot have 2000000000 states",
                "m.tra;2 2000000000|0 0 1;announces 2000000000",
                "m.tra;2 2|0 2 1|1 1 1;line 2, column 3: there is no state 2",
                "m.tra;2 2|0 1 1,0|1 1 1;'1,0' is not a number",
                "m.tra;2 2|0 1 1e999999|1 1 1;exponent",
                "m.tra;3 3|0 1 0.5|1 2 1|2 0 1;line 2: the probabilities of state 0 sum to 0.5",
                "m.tra;2 3|0 0 1.5|0 1 -0.5|1 1 1;negative",
                "m.tra;2 2 2 1|0 0 1 1 0;POMDP",
                "m.tra;2 2|0 1 [0.5,1]|1 1 1;intervals",
                "m.lab;0=\"init\"|0: 1;declares no label",
                "m.sta;(x)|0:(1);lists 1 states",
                "m.srew;3 0;is for 3 states",
                "m.srew;2 2|0 1;announces 2 rewards",
                "m.srew;2 2|0 1|0 2;listed twice",
                "m.trew;2 1|1 0 1;no such transition"
            })
    void refusesBadFiles(String name, String text, String message) throws IOException {
        Path model = Fixtures.write(folder, "m.tra", COIN, name, text);
        assertThatThrownBy(() -> Fixtures.read(model, Fixtures.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    @Test
    void reportsTwentyErrorsWithTheirLines() {
        assertThatThrownBy(() -> Fixtures.read("m.tra", "2 99\n" + "0 1 half\n".repeat(99), Fixtures.NONE))
                .hasMessageContainingAll("line 2, column 5", "    0 1 half\n        ^", "line 21,", "stopped after 20")
                .hasMessageNotContaining("line 22,");
    }

    @Test
    void endlessInputEnds() {
        assertThatThrownBy(() -> Fixtures.read("m.tra", "\n".repeat(2_000_000), Fixtures.NONE))
                .hasMessageContaining("blank or comments");
        assertThatThrownBy(() -> Fixtures.read("m.tra", "0".repeat(TextLines.MAX_LINE + 1), Fixtures.NONE))
                .hasMessageContaining("past the limit");
    }

    @Test
    void linesMayStraddleTheBuffer() {
        int states = 30_000;
        StringBuilder text = new StringBuilder(states + " " + (states - 1) + "\r\n");
        IntStream.range(1, states)
                .forEach(next -> text.append(next - 1).append(' ').append(next).append(" 1\r\n"));
        Model model = Fixtures.read("m.tra", text.toString(), Fixtures.NONE).model();
        assertThat(IntStream.range(0, model.branchCount()).map(model::successor).toArray())
                .isEqualTo(IntStream.range(1, states).toArray());
    }
}
