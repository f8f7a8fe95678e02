package org.mdpmoments.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.Rational;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.FormatOptions;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.TailQuestion;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.provided.Provided;
import org.mdpmoments.io.FileRecord;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Problem;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.Plugins;
import org.mdpmoments.spi.Runner;

/**
 * One run of a command, and the library objects that its options ask for.
 *
 * @param words the command line as typed
 * @param fileRecord the files that it has read and will write
 */
public record Invocation(
        List<String> words,
        Arguments arguments,
        List<Path> pluginFolders,
        Plugins plugins,
        Terminal terminal,
        FileRecord fileRecord) {
    private static final int MOST_THREADS = 4096;

    public boolean has(Option option) {
        return arguments.has(option);
    }

    public Invocation with(Arguments other) {
        return new Invocation(words, other, pluginFolders, plugins, terminal, fileRecord);
    }

    /** Says of each of these options that was given that it changed nothing, and why. */
    public void noteUnused(String reason, Option... options) {
        for (Option option : options) {
            if (has(option)) {
                terminal.note(option.flag() + " had no effect: " + reason);
            }
        }
    }

    public ModelFiles files() {
        return new ModelFiles(plugins).recordingIn(fileRecord);
    }

    public Solver solver() {
        return solver(arguments.text(SolverOptions.EVALUATOR).orElse(Solver.AUTO));
    }

    /** Covers only the start; a command widens the scope where its output needs more. */
    public Solver solver(String evaluatorId) {
        Solver solver =
                Solver.using(plugins, evaluatorId).withScope(Scope.START).withProgress(terminal.progress());
        Optional<Long> order = arguments.whole(SolverOptions.ORDER, 1, Solver.MAX_ORDER);
        Optional<Rational> precision = arguments.number(SolverOptions.PRECISION);
        solver = order.isPresent() ? solver.withOrder(order.get().intValue()) : solver;
        return precision.isPresent() ? solver.withPrecision(precision.get().doubleValue()) : solver;
    }

    public Simulator simulator() {
        Simulator simulator = Simulator.create()
                .withOrder(solver().order())
                .withThresholds(TailQuestion.parseAll(arguments).stream()
                        .mapToDouble(tail -> tail.threshold().doubleValue())
                        .toArray())
                .withThreads(threads())
                .withRunner(runner())
                .withProgress(terminal.progress());
        simulator = arguments
                .whole(SimulationOptions.RUNS, 2, Long.MAX_VALUE)
                .map(simulator::withRuns)
                .orElse(simulator);
        simulator = arguments
                .whole(SimulationOptions.SEED, Long.MIN_VALUE, Long.MAX_VALUE)
                .map(simulator::withSeed)
                .orElse(simulator);
        simulator = arguments
                .whole(SimulationOptions.STEP_LIMIT, 1, Long.MAX_VALUE)
                .map(simulator::withStepLimit)
                .orElse(simulator);
        return arguments
                .whole(SimulationOptions.STEP_BUDGET, 1, Long.MAX_VALUE)
                .map(simulator::withStepBudget)
                .orElse(simulator);
    }

    public int threads() {
        return arguments
                .whole(SimulationOptions.THREADS, 1, MOST_THREADS)
                .map(Long::intValue)
                .orElse(Runtime.getRuntime().availableProcessors());
    }

    public Runner runner() {
        return arguments
                .text(SimulationOptions.RUNNER)
                .map(id -> Runner.get(plugins, id))
                .orElse(Runner.threads());
    }

    /** Whether a model's or a policy's name is a plugin's, and no file's. */
    public static boolean namesPlugin(String word) {
        return word.startsWith(Provided.PREFIX);
    }

    public Provided provided() {
        return new Provided(plugins, arguments);
    }

    public Source modelSource() {
        String name = arguments.operands().get(0);
        return namesPlugin(name) ? provided().modelSource().orElseThrow() : source(name);
    }

    private Source source(String name) {
        return name.equals("-") ? terminal.standardInput() : Source.of(Path.of(name));
    }

    /** The policy of {@code --policy}, from a plugin or a file. */
    public Policy policy(Problem problem) {
        String name = arguments.require(QuestionOptions.POLICY, "the policy to look at");
        if (!namesPlugin(name)) {
            ReadOptions options = new FormatOptions(plugins, true, arguments.reserved()).forPolicy(arguments);
            return files().readPolicy(source(name), problem.model(), options, terminal::note);
        }
        Policy policy = provided().policyFor(problem).orElseThrow();
        if (!problem.model().rewardStructures().isEmpty()
                && policy.inputs().contains(Policy.Input.AMOUNT)
                && !problem.model().rewardStructures().contains(problem.reward())) {
            terminal.note("the amount that " + name + " sees is the "
                    + problem.reward().name() + " that this question counts, not a reward of the model");
        }
        return policy;
    }

    /** Prints the result as JSON or for a person, whichever was asked for. */
    public void print(List<? extends Section> sections) {
        terminal.print(sections, has(OutputOptions.JSON));
    }
}
