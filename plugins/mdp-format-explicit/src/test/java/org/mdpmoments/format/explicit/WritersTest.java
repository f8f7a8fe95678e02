package org.mdpmoments.format.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

class WritersTest {
    @TempDir
    Path folder;

    private static Problem gamble(String secondOutcome, Reward second) {
        return Problem.of(Model.builder()
                .add("at play", "go on", "won", Rational.of(1, 2), Reward.of(Rational.of(2)))
                .add("at play", "go on", secondOutcome, Rational.of(1, 2), second)
                .build());
    }

    private List<String> write(Problem problem, String name) {
        return Fixtures.FILES.write(Fixtures.loaded(problem), folder.resolve(name));
    }

    private void assertRefused(Problem problem, String name, String cause) {
        assertThatThrownBy(() -> write(problem, name))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
        assertThat(folder.resolve(name)).doesNotExist();
    }

    private String writeAndSolve(Problem problem, String name) {
        write(problem, name);
        return Fixtures.meanAndVariance(Fixtures.read(folder.resolve(name), Fixtures.NONE.withTarget("target")));
    }

    @Test
    void refusesOnlyWhatTheFormatCannotHold() throws IOException {
        Problem byBranch = gamble("lost", Reward.ZERO);
        assertRefused(byBranch, "a.drn", "differs between the outcomes of one choice (in state at play)");
        assertThat(writeAndSolve(byBranch, "a.tra")).isEqualTo("1 1");
        Problem parallel = gamble("won", Reward.ZERO);
        assertRefused(parallel, "b.tra", "lead to the same state");
        assertThat(writeAndSolve(parallel, "b.umb")).isEqualTo("1 1");
        assertThat(Fixtures.untar(folder.resolve("b.umb")).get("actions/branches/values.bin"))
                .startsWith(0, 0, 0, 0, 1, 0, 0, 0);
        assertRefused(gamble("won", Reward.of(new Distribution.Poisson(Rational.ONE))), "c.umb", "is random");
    }

    @Test
    void structureThatIsNotAskedForIsLeftOut() {
        assertThat(write(gamble("lost", Reward.ZERO).withSteps(), "m.drn"))
                .anyMatch(note -> note.startsWith("left out"))
                .anyMatch(note -> note.endsWith(OptionName.of("target", "target") + " " + OptionName.of("steps")));
    }

    @Test
    void refusesHoldingTimesThatAreNotExponential() {
        Model model = Model.builder()
                .add("a", "", "b", 1, 0)
                .holdingTime("a", "", new Distribution.Uniform(Rational.ONE, Rational.of(2)))
                .build();
        assertRefused(Problem.of(model), "m.umb", "uniform(1, 2)");
    }

    @Test
    void notesTheRestOfTheQuestion() {
        Problem problem = gamble("lost", Reward.of(Rational.of(2)))
                .withDirection(Direction.MIN)
                .withDiscount(Rational.of(9, 10))
                .withStart(Map.of(0, Rational.of(3), 1, Rational.ONE));
        assertThat(write(problem, "m.umb"))
                .last()
                .asString()
                .endsWith(OptionName.of("min") + " " + OptionName.of("start", "at play=0.75,won=0.25") + " "
                        + OptionName.of("discount", "0.9"));
        assertThat(write(problem, "m.tra"))
                .anyMatch(note -> note.contains("0 is at play, 1 is won"))
                .anyMatch(note -> note.contains("'go on' is now go_on"))
                .anyMatch(note -> note.contains(OptionName.of("start", "0=0.75,1=0.25")));
    }

    @Test
    void staysClearOfOtherFiles() throws IOException {
        Fixtures.write(folder, "m1.srew", "3 0", "m2.srew", "3 0");
        assertRefused(gamble("lost", Reward.ZERO), "m.tra", "m1.srew, m2.srew");
        Fixtures.write(folder, "m.tra", "3 0");
        assertRefused(gamble("lost", Reward.ZERO), "m1.tra", "a file of m.tra");
        assertThat(writeAndSolve(gamble("lost", Reward.ZERO), "n.tra")).isEqualTo("1 1");
        assertThat(writeAndSolve(gamble("lost", Reward.of(Rational.of(4))), "n.tra"))
                .isEqualTo("3 1");
    }

    @Test
    void umbHasDoublesUnlessTheyWouldRound() throws IOException {
        write(gamble("lost", Reward.of(Rational.of(1, 10))), "a.umb");
        assertThat(Fixtures.untar(folder.resolve("a.umb")).get("branch-to-probability.bin"))
                .hasSize(4 * 8);
        Rational tiny = Rational.of(-1, 3).pow(51);
        write(gamble("lost", Reward.of(tiny)), "b.umb");
        assertThat(Fixtures.untar(folder.resolve("b.umb")).get("branch-to-probability.bin"))
                .hasSize(4 * 32);
        assertThat(Fixtures.read(folder.resolve("b.umb"), Fixtures.NONE)
                        .problem()
                        .reward()
                        .reward(1))
                .isEqualTo(Reward.of(tiny));
    }

    @Test
    void namesStayTextInAPicture() throws IOException {
        write(gamble("\"]; x\\N &lt;", Reward.of(new Distribution.Poisson(Rational.of(5, 2)))), "m.dot");
        assertThat(Files.readString(folder.resolve("m.dot")))
                .contains("s2 [label=\"\\\"]; x\\\\N &amp;lt;\", peripheries=2];")
                .contains("c0 -> s2 [label=\"0.5\\nreward poisson(2.5)\"];");
    }
}
