package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

class TableWriterTest {
    private static final List<String> NAMES =
            List.of("=1+1", "(x=1,y=2)", "#1", "Total", "a;b", "-", "//", "C", "state", "two words", "-3", ":");
    private static final List<Distribution> LAWS = List.of(
            new Distribution.Constant(Rational.ZERO),
            new Distribution.Constant(Rational.of(1234, 1000)),
            new Distribution.Constant(Rational.of(1, 3)),
            new Distribution.Exponential(Rational.of(3)),
            new Distribution.Gamma(Rational.of(5, 2), Rational.of(100)),
            new Distribution.Uniform(Rational.ONE, Rational.of(234)),
            new Distribution.Poisson(Rational.of(2125, 1000)),
            new Distribution.Bernoulli(Rational.of(1, 7)),
            new Distribution.Normal(Rational.of(-1), Rational.of(1, 2)));

    @TempDir
    private Path folder;

    private LoadedModel writtenAndRead(Problem problem, String name) {
        Tables.FILES.write(new LoadedModel(problem, true, false, List.of()), folder.resolve(name));
        return read(Source.of(folder.resolve(name)));
    }

    private static Problem randomProblem(Random random) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        int kind = random.nextInt(3);
        ModelBuilder builder = Model.builder();
        for (int state = 0; state < 4; state++) {
            for (int action = random.nextInt(state == 0 ? 2 : 3); action < 2; action++) {
                String label = action == 1 && random.nextBoolean() ? "" : names.get(action);
                boolean race = kind == 1 || (kind == 2 && random.nextBoolean());
                for (Rational weight : List.of(Rational.of(1, 8), Rational.of(7, 8))) {
                    Reward reward = random.nextBoolean()
                            ? Reward.ZERO
                            : new Reward(LAWS.get(random.nextInt(LAWS.size())), Rational.of(random.nextInt(2)));
                    String next = names.get(random.nextBoolean() ? state : random.nextInt(5));
                    if (race) {
                        builder.addRate(names.get(state), label, next, weight.multiply(Rational.of(9)), reward);
                    } else {
                        builder.add(names.get(state), label, next, weight, reward);
                    }
                }
                if (kind == 2 && !race) {
                    builder.holdingTime(names.get(state), label, LAWS.get(random.nextInt(LAWS.size() - 1)));
                }
            }
        }
        Model model = builder.build();
        Problem problem = Problem.of(model).withDirection(Direction.values()[random.nextInt(2)]);
        problem = random.nextBoolean()
                ? problem
                : problem.withTarget(BitSet.valueOf(new long[] {random.nextInt(1 << model.stateCount())}));
        problem = random.nextInt(3) > 0 ? problem : problem.withSteps();
        int last = model.stateCount() - 1;
        return random.nextBoolean() || last == 0
                ? problem.withStart(model.stateName(random.nextInt(last + 1)))
                : problem.withStart(Map.of(0, Rational.ONE, last, Rational.of(7)));
    }

    /** All that the return depends on, for the states that a run can reach. */
    private static Map<String, List<Object>> law(Problem problem) {
        Model model = problem.model();
        Map<String, List<Object>> law = new HashMap<>();
        List<Integer> pending = new ArrayList<>(problem.start().keySet());
        while (!pending.isEmpty()) {
            int state = pending.remove(0);
            List<Object> facts = new ArrayList<>(List.of(
                    problem.direction(),
                    problem.isTarget(state),
                    problem.start().getOrDefault(state, Rational.ZERO)));
            int end = law.putIfAbsent(model.stateName(state), facts) != null || problem.isTarget(state)
                    ? 0
                    : model.firstChoice(state + 1);
            for (int choice = model.firstChoice(state); choice < end; choice++) {
                facts.addAll(List.of(model.actionName(state, choice), model.holdingTime(choice)));
                boolean oneStep = model.holdingTime(choice).equals(new Distribution.Constant(Rational.ONE));
                for (int branch = model.firstBranch(choice); branch < model.firstBranch(choice + 1); branch++) {
                    Reward reward = problem.reward().reward(branch);
                    facts.addAll(List.of(model.stateName(model.successor(branch)), model.probability(branch)));
                    facts.add(
                            oneStep && reward.lump() instanceof Distribution.Constant lump
                                    ? lump.value().add(reward.rate())
                                    : reward);
                    pending.add(model.successor(branch));
                }
            }
        }
        return law;
    }

    @Test
    void whatIsWrittenPosesTheSameProblem() {
        for (int seed = 0; seed < 400; seed++) {
            Problem problem = randomProblem(new Random(seed));
            LoadedModel again = writtenAndRead(problem, seed % 2 == 0 ? "m.csv" : "m.tsv.gz");
            assertThat(law(again.problem())).as("seed %d", seed).isEqualTo(law(problem));
        }
    }

    @Test
    void anOrdinaryTableIsWrittenAsItWas() throws IOException {
        String text = "state,action,next,probability,cost\nworn,patch,worn,0.5,2\nworn,patch,fixed,0.5,1/3\n";
        writtenAndRead(read(text).problem(), "m.csv");
        assertThat(Files.readString(folder.resolve("m.csv"))).isEqualTo(text);
    }

    @Test
    void namesThatWouldMergeAreReplacedByNumbers() {
        Model model = Model.builder()
                .add("a", "x", "a ", 1, 1)
                .add("a", " x", "b", 1, 2)
                .add("a ", "", "b", 1, 3)
                .build();
        assertThat(describe(writtenAndRead(Problem.of(model), "m.csv")))
                .isEqualTo("0 #1: 1 1 $1; 0 #2: 2 1 $2; 1: 2 1 $3 | 2");
    }

    @Test
    void whatATableCannotHoldIsRefusedOrNoted() {
        Reward byMoments = Reward.of(new Distribution.ByMoments(List.of(Rational.ONE, Rational.of(2))));
        Problem problem = Problem.of(
                Model.builder().add("a", "", "b", Rational.ONE, byMoments).build());
        assertThatThrownBy(() -> writtenAndRead(problem, "m.csv")).hasMessageContaining("only by its moments");
        assertThat(folder).isEmptyDirectory();
        LoadedModel discounted =
                new LoadedModel(problem.withSteps().withDiscount(Rational.of(1, 2)), true, false, List.of());
        assertThat(Tables.FILES.write(discounted, folder.resolve("m.csv")))
                .anyMatch(note -> note.contains(OptionName.of("discount", "1/2")));
    }
}
