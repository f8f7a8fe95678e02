package org.mdpmoments.format.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.format.language.Models.moments;
import static org.mdpmoments.format.language.Models.options;
import static org.mdpmoments.format.language.Models.prism;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Progress;
import org.mdpmoments.Rational;
import org.mdpmoments.format.language.explore.Explorer;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.numerics.settings.SizeThreshold;
import org.mdpmoments.numerics.settings.SizeThresholds;

class ExplorationTest {
    /** DoubleDouble enough for the second thread, with states of two words and probabilities that depend on the state. */
    private static final String LATTICE = """
            dtmc
            module a x:[0..60]; far:int init -5; [go] x<60 -> 1/(x+2):(x'=x+1)&(far'=x-4) + 1-1/(x+2):true; [go] x=60 -> true; endmodule
            module b y:[0..60]; wide:int; [go] true -> 0.5:(y'=min(y+1,60)) + 0.25:(y'=max(y-1,0)) + 0.25:true; endmodule
            module c z:[0..30]; [go] true -> 0.5:(z'=mod(z+7,31)) + 0.5:(z'=floor(z/2)); endmodule
            rewards x+y>z : x/3; endrewards
            """;

    @Test
    void stopsWhenItsThreadIsInterrupted() {
        Thread caller = Thread.currentThread();
        AtomicBoolean told = new AtomicBoolean();
        String endless = "dtmc module m x:int; [] true -> (x'=x+1); endmodule";
        assertThatThrownBy(() -> explore(endless, 1L << 29, false, (phase, done, total) -> {
                    if (!told.getAndSet(true)) {
                        caller.interrupt();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    private static Model explore(String text, long bytes, boolean secondThread, Progress progress) throws IOException {
        Explorer.Resources resources = new Explorer.Resources(bytes, Long.MAX_VALUE, secondThread, progress);
        return new PrismReader()
                .read(Source.of("m.pm", text), options(), resources)
                .model();
    }

    private static long fingerprint(Model model) {
        long hash = 0;
        RewardStructure rewards = model.rewardStructures().get(0);
        for (int branch = 0; branch < model.branchCount(); branch++) {
            hash = 31 * hash + model.successor(branch);
            hash = 31 * hash + model.probability(branch).hashCode();
            hash = 31 * hash + rewards.rewardIndex(branch);
        }
        return hash;
    }

    @Test
    void theModelDoesNotDependOnWhenCodeIsCompiledOrASecondThreadStarts() {
        List<Long> fingerprints = new ArrayList<>();
        for (long size : new long[] {0, Long.MAX_VALUE}) {
            fingerprints.add(SizeThresholds.USUAL
                    .with(size, SizeThreshold.LEAST_RUNS_TO_COMPILE, SizeThreshold.LEAST_PARALLEL_EXPLORATION_BRANCHES)
                    .during(() -> fingerprint(ModelFiles.installed()
                            .read(Source.of("m.pm", LATTICE), options())
                            .model())));
        }
        assertThat(fingerprints.get(0)).isEqualTo(fingerprints.get(1));
    }

    @Test
    void theModelDoesNotDependOnTheNumberOfThreads() throws IOException {
        List<Long> reported = new ArrayList<>();
        Model two = explore(LATTICE, Long.MAX_VALUE, true, (phase, done, total) -> reported.add(done));
        Model one = explore(LATTICE, Long.MAX_VALUE, false, Progress.NONE);
        assertThat(two.stateCount()).isEqualTo(61 * 61 * 31).isEqualTo(one.stateCount());
        assertThat(fingerprint(two)).isEqualTo(fingerprint(one));
        assertThat(reported).hasSizeGreaterThan(10).isSorted().endsWith(61L * 61 * 31);

        int state = two.state("x=58&far=53&y=30&wide=0&z=9");
        int branch = two.firstBranch(two.firstChoice(state));
        assertThat(two.stateName(two.successor(branch))).isEqualTo("x=59&far=54&y=31&wide=0&z=16");
        assertThat(two.probability(branch)).isEqualTo(Rational.of(1, 240));
        assertThat(two.rewardStructures().get(0).reward(branch)).isEqualTo(Reward.of(Rational.of(58, 3)));
    }

    @Test
    void anErrorInCompiledCodeOnTheSecondThreadHasItsPlace() {
        assertThatThrownBy(() -> explore(LATTICE.replace("min(y+1,60)", "y+1"), Long.MAX_VALUE, true, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 3", "sets y to 61", "y=60");
    }

    @Test
    void anEndlessStateSpaceEndsAtTheMemoryLimit() {
        assertThatThrownBy(
                        () -> explore("module m x:int; [] true -> (x'=x+1); endmodule", 8 << 20, true, Progress.NONE))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("does not fit in 8 MB");
        assertThatThrownBy(() -> explore("module m x:int; endmodule init x>0 endinit", 8 << 20, true, Progress.NONE))
                .isInstanceOf(LimitException.class);
    }

    @Test
    void theStateLimitCanBeSet() {
        String model = "module m x:[1..100]; [] x<100 -> (x'=x+1); endmodule";
        assertThat(prism(model, "max-states", "1e2").model().stateCount()).isEqualTo(100);
        assertThatThrownBy(() -> prism(model, "max-states", "99"))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("limit of 99 states");
        assertThatThrownBy(() -> prism(model, "max-states", "many")).isInstanceOf(InputException.class);
    }

    @Test
    void takesOneCommandForEachOfManyStates() {
        String commands = IntStream.range(0, 5000)
                .mapToObj(s -> "[] s=" + s + " -> 0.5:(s'=" + (s + 1) + ") + 0.5:true;")
                .collect(Collectors.joining("\n"));
        assertThat(moments(prism("dtmc module m s:[0..5000];" + commands + "endmodule", "target", "s=5000")))
                .isEqualTo("10000 10000");
    }

    @Test
    void mergesEqualBranchesAmongThousands() {
        StringBuilder model =
                new StringBuilder("dtmc module m0 x0:bool; [a] !x0 -> 1/3:(x0'=true) + 1/3:true + 1/3:true; endmodule");
        for (int i = 1; i < 10; i++) {
            model.append(" module m%d = m0 [x0=x%1$d] endmodule".formatted(i));
        }
        Model built = prism(model.toString()).model();
        assertThat(built.branchCount()).isEqualTo(1024);
        assertThat(built.probability(1023)).isEqualTo(Rational.of(2, 3).pow(10));
    }
}
