package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.GeneralOptions;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.provided.Provided;
import org.mdpmoments.app.provided.ProvidedModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Explored;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.Controller;
import org.mdpmoments.sim.Objective;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.CountableResult;
import org.mdpmoments.theory.CountableSolver;

/**
 * The answer for a plugin's model that may have no end: from a truncation, or from runs of the model itself. In the
 * simulation of an optimal policy, a state outside the truncation takes its first action.
 */
public record TruncatedAnswer(Invocation invocation, Simulates simulates) {
    /** When a command simulates. */
    public enum Simulates {
        /** The command has said already that the flags of a simulation have no effect. */
        NEVER,
        /** Beside the answer, if runs or a seed are given. */
        ON_REQUEST,
        /** It is what was asked for, so a given policy need not be evaluated. */
        ALWAYS
    }

    static final Option STATE_LIMIT = Option.of(
            Option.Group.METHOD, "--state-limit", "N", "Explore at most this many states (default: 200,000).");

    private static final int SHOWN_STATES = 10;

    /** A command that turns to a truncation where its model cannot be explored to the end. */
    public static Command behind(Command command, Simulates simulates) {
        return new Command() {
            @Override
            public Usage usage() {
                return command.usage();
            }

            @Override
            public List<String> mostUsed() {
                return command.mostUsed();
            }

            @Override
            public Exit run(Invocation invocation) {
                try {
                    return command.run(invocation);
                } catch (ProvidedModel.TooLarge e) {
                    TruncatedAnswer truncated = new TruncatedAnswer(invocation, simulates);
                    Optional<String> refused = truncated.refusal();
                    if (refused.isPresent()) {
                        throw new LimitException(e.getMessage() + ", but " + refused.get());
                    }
                    try {
                        return truncated.run();
                    } catch (LimitException limit) { // These commands have another flag for the state limit.
                        throw new LimitException(String.valueOf(limit.getMessage())
                                .replace(OptionName.of("state-limit"), ProvidedModel.MAX_STATES.flag()));
                    }
                }
            }
        };
    }

    private Optional<String> refusal() {
        Set<String> flags = new TreeSet<>(invocation.arguments().values().keySet());
        flags.remove(Provided.CONSTANTS);
        GeneralOptions.after(List.of(
                        QuestionOptions.POLICY,
                        QuestionOptions.MAX,
                        QuestionOptions.MIN,
                        SolverOptions.ORDER,
                        SolverOptions.EVALUATOR,
                        SolverOptions.PRECISION,
                        STATE_LIMIT,
                        ProvidedModel.MAX_STATES,
                        SimulationOptions.RUNS,
                        SimulationOptions.SEED,
                        SimulationOptions.STEP_LIMIT,
                        SimulationOptions.STEP_BUDGET,
                        SimulationOptions.THREADS,
                        OutputOptions.ALL_STATES,
                        OutputOptions.JSON))
                .forEach(option -> flags.remove(option.flag()));
        if (flags.contains(QuestionOptions.HORIZON.flag())) {
            return Optional.of("a countable model cannot take a horizon, since its bounds are for the way to its"
                    + " target; count the steps in the model's own state, and make the last one a target");
        }
        return flags.stream().findFirst().map(flag -> "a truncated model cannot take " + flag);
    }

    Exit run() {
        refusal().ifPresent(reason -> {
            throw new InputException(reason);
        });
        Provided provided = invocation.provided();
        provided.requireKnownNames();
        if (invocation.has(QuestionOptions.POLICY) && provided.policy().isEmpty()) {
            throw new InputException(
                    "a policy file cannot name the states of a model without end; use a policy plugin");
        }
        return run(new ProvidedModel(provided, provided.model().orElseThrow()).countable());
    }

    private <S> Exit run(CountableProblem<S> posed) {
        Direction direction = invocation.has(QuestionOptions.MAX)
                ? Direction.MAX
                : invocation.has(QuestionOptions.MIN) ? Direction.MIN : posed.direction();
        CountableProblem<S> problem = new CountableProblem<>(posed.model(), direction, posed.constants());
        Explored<Object> first = Explored.of(CountableSolver.firstStates(problem), Object.class);
        Optional<Policy> given = invocation.provided().policyFor(first.problem());
        Optional<Controller<S>> follower = given.map(policy -> (state, actions, run) -> first.action(policy, state, run)
                .orElseThrow(() -> new InputException("the policy gives no action for state '" + state + "'")));
        if (simulates == Simulates.ALWAYS && follower.isPresent()) {
            invocation.noteUnused(
                    "the policy is only simulated",
                    SolverOptions.EVALUATOR,
                    SolverOptions.PRECISION,
                    OutputOptions.ALL_STATES);
            SimulationResult simulated = simulate(problem, follower.get());
            invocation.print(List.of(simulated));
            return simulated.exit();
        }
        long limit = invocation
                .arguments()
                .whole(invocation.has(STATE_LIMIT) ? STATE_LIMIT : ProvidedModel.MAX_STATES, 1, Integer.MAX_VALUE)
                .orElse((long) CountableSolver.DEFAULT_STATE_LIMIT);
        CountableSolver solver = CountableSolver.using(invocation.solver()).withStateLimit((int) limit);
        CountableResult<S> result = given.isPresent()
                ? solver.evaluate(
                        problem,
                        state -> first.action(given.get(), state, new UnknownRun())
                                .orElse(""))
                : solver.solve(problem);
        invocation.terminal().notes(result.notes());

        int digits = Figure.digitsFor(invocation.solver().precision());
        List<Section> sections = new ArrayList<>();
        sections.add(Section.of(
                json -> write(result, given.isEmpty(), json), document -> describe(result, digits, document)));
        if (result.decisions().isEmpty()) {
            invocation.noteUnused("a truncation lists only the actions that it has chosen", OutputOptions.ALL_STATES);
        } else {
            sections.add(decisions(result.decisions(), invocation.has(OutputOptions.ALL_STATES)));
        }
        Exit exit = Exit.of(result.status());
        boolean requested = invocation.has(SimulationOptions.RUNS) || invocation.has(SimulationOptions.SEED);
        if (result.status() == Status.FINITE
                && (simulates == Simulates.ALWAYS || (simulates == Simulates.ON_REQUEST && requested))) {
            SimulationResult simulated = simulate(
                    problem,
                    follower.orElse(
                            (state, actions, run) -> result.action(state).orElse(actions.get(0))));
            sections.add(Section.of(simulated::write, document -> {
                document.paragraph("Simulated:");
                simulated.describe(document);
            }));
            exit = simulates == Simulates.ALWAYS ? simulated.exit() : exit;
        } else if (simulates != Simulates.NEVER) {
            invocation.noteUnused(
                    "nothing is simulated",
                    SimulationOptions.RUNS,
                    SimulationOptions.SEED,
                    SimulationOptions.STEP_LIMIT,
                    SimulationOptions.STEP_BUDGET,
                    SimulationOptions.THREADS);
        }
        invocation.print(sections);
        return exit;
    }

    /** A truncation is solved for stationary policies only. */
    private static final class UnknownRun implements Policy.RunSoFar {
        @Override
        public long steps() {
            throw new InputException("on a model without end, a policy that looks at the run can only be simulated");
        }

        @Override
        public double clock() {
            return (double) steps();
        }

        @Override
        public double collected() {
            return (double) steps();
        }
    }

    private <S> SimulationResult simulate(CountableProblem<S> problem, Controller<S> controller) {
        Simulation simulation =
                invocation.simulator().run(problem.model(), Objective.of(problem.direction()), () -> controller);
        invocation.terminal().notes(simulation.notes());
        return new SimulationResult(simulation, false, Optional.empty());
    }

    private static void write(CountableResult<?> result, boolean optimised, JsonWriter json) {
        json.field("evaluator", result.evaluatorId());
        json.field("guarantee", Words.keyword(result.guarantee()));
        json.field("exploredStates", result.exploredStates());
        if (optimised && result.status() == Status.FINITE) {
            result.meanGap().ifPresent(gap -> json.number("meanGap", Decimals.up(gap)));
        }
        json.object("start", () -> {
            json.field("status", Words.keyword(result.status()));
            if (result.status() != Status.FINITE) {
                return;
            }
            Moments moments = result.moments();
            if (result.guarantee() == CountableResult.Guarantee.ESTIMATE) {
                // A fraction or bounds would be the truncation's, and pass for the model's.
                List<Integer> orders = orders(moments.order());
                json.objects("raw", orders, k -> json.number("value", Decimals.value(moments.raw(k))));
                json.objects("central", orders, k -> json.number("value", Decimals.value(moments.central(k))));
            } else {
                json.moments(moments);
            }
        });
    }

    private static List<Integer> orders(int order) {
        return IntStream.rangeClosed(1, order).boxed().toList();
    }

    private static void describe(CountableResult<?> result, int digits, Document document) {
        String explored = NumberText.count(result.exploredStates(), "state");
        document.line(
                switch (result.guarantee()) {
                    case WHOLE_MODEL -> "The whole model, of " + explored + ".";
                    case BOUNDED -> "From " + explored + ", within bounds that allow for the rest of the model.";
                    case ESTIMATE -> "An estimate from " + explored + ", with no proven bounds.";
                });
        if (result.status() != Status.FINITE) {
            document.line("No finite answer (" + Words.keyword(result.status()) + ").");
        } else if (result.guarantee() == CountableResult.Guarantee.ESTIMATE) {
            document.table(Summary.sideBySide(
                    Summary.names(result.moments().order()),
                    Map.of("estimate", Summary.decimals(result.moments(), digits))));
        } else {
            document.table(Summary.table(result.moments(), digits));
        }
    }

    private static Section decisions(Map<String, CountableResult.Decision> decisions, boolean all) {
        return Section.of(
                json -> json.objects("states", decisions.entrySet(), entry -> {
                    json.field("state", entry.getKey());
                    json.field("action", entry.getValue().action());
                    json.field("provenOptimal", entry.getValue().provenOptimal());
                }),
                document -> {
                    StateGroups groups = grouped(decisions, decisions.size());
                    boolean whole = all || groups.entries() <= SHOWN_STATES;
                    document.table((whole ? groups : grouped(decisions, SHOWN_STATES))
                            .table(List.of("state", "action", "proven optimal")));
                    if (!whole) {
                        document.line("  and " + NumberText.grouped(decisions.size() - SHOWN_STATES)
                                + " more; --all-states lists them");
                    }
                });
    }

    private static StateGroups grouped(Map<String, CountableResult.Decision> decisions, int states) {
        StateGroups groups = new StateGroups();
        decisions.entrySet().stream()
                .limit(states)
                .forEach(entry -> groups.add(
                        entry.getKey(),
                        List.of(entry.getValue().action(), entry.getValue().provenOptimal() ? "yes" : "no")));
        return groups;
    }
}
