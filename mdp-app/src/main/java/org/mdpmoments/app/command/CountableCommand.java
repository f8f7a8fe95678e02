package org.mdpmoments.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.output.Section;
import org.mdpmoments.app.output.SimulationResult;
import org.mdpmoments.app.output.StateGroups;
import org.mdpmoments.app.output.Summary;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.output.Words;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.sim.Controller;
import org.mdpmoments.sim.Objective;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Moments;
import org.mdpmoments.solve.Status;
import org.mdpmoments.theory.CountablePlugin;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.CountableResult;
import org.mdpmoments.theory.CountableSolver;

/**
 * {@code mdp countable}.
 *
 * <p>In the simulation of an optimal policy, a state outside the explored part takes its first action.
 */
public final class CountableCommand implements Command {
    private static final Option SET = Option.of(Option.Group.QUESTION, "--set", "A=1,B=2", "Parameters of the model.")
            .repeated();
    private static final Option NAMED_POLICY = Option.of(
            Option.Group.QUESTION, "--policy", "NAME", "One of the model's own policies, in place of the optimal one.");
    private static final Option STATE_LIMIT = Option.of(
            Option.Group.METHOD, "--state-limit", "N", "Explore at most this many states (default: 200,000).");

    private static final Option HORIZON = Option.of(
            Option.Group.QUESTION, "--horizon", "N", "Refused here: count the steps in the model's own state instead.");

    private static final int SHOWN_STATES = 10;

    @Override
    public Usage usage() {
        return new Usage(
                "countable",
                List.of("ID"),
                "Solve a model that a plugin defines, which may have infinitely many states.",
                List.of(
                        SET,
                        NAMED_POLICY,
                        SolverOptions.ORDER,
                        SolverOptions.EVALUATOR,
                        SolverOptions.PRECISION,
                        STATE_LIMIT,
                        HORIZON,
                        SimulationOptions.RUNS,
                        SimulationOptions.SEED,
                        SimulationOptions.STEP_LIMIT,
                        SimulationOptions.STEP_BUDGET,
                        SimulationOptions.THREADS,
                        OutputOptions.ALL_STATES,
                        OutputOptions.JSON),
                """
                # The model that ships: patch or overhaul, by the number of tries that have failed
                mdp countable stubborn-fault --set overhaulCost=5
                # One of its own policies, with a simulation beside it
                mdp countable stubborn-fault --policy patch --runs 1e4
                # The names of the models; --plugins DIR adds your own
                mdp plugins
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--plugins", "--set", "--policy", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        if (invocation.has(HORIZON)) {
            throw new InputException("a countable model cannot take a horizon, since its bounds are for the way to its"
                    + " target; count the steps in the model's own state, and make the last one a target");
        }
        String id = invocation.arguments().operands().get(0);
        CountablePlugin<?> plugin = invocation.plugins().get(CountablePlugin.class, id);
        return run(invocation, plugin);
    }

    private static <S> Exit run(Invocation invocation, CountablePlugin<S> plugin) {
        Map<String, String> parameters = parameters(invocation.arguments(), plugin);
        CountableProblem<S> problem;
        try {
            problem = plugin.problem(parameters);
        } catch (NumberFormatException e) {
            throw new InputException(SET.flag() + ": " + e.getMessage(), e);
        }
        Optional<Function<S, String>> given = invocation
                .arguments()
                .text(NAMED_POLICY)
                .map(name -> known("policy", name, plugin.policies(parameters)));
        long limit = invocation
                .arguments()
                .whole(STATE_LIMIT, 1, Integer.MAX_VALUE)
                .orElse((long) CountableSolver.DEFAULT_STATE_LIMIT);
        CountableSolver solver = CountableSolver.using(invocation.solver()).withStateLimit((int) limit);
        CountableResult<S> result = given.isPresent() ? solver.evaluate(problem, given.get()) : solver.solve(problem);
        invocation.terminal().notes(result.notes());

        int digits = Figure.digitsFor(invocation.solver().precision());
        List<Section> sections = new ArrayList<>();
        sections.add(
                Section.of(json -> write(result, given.isEmpty(), json), terminal -> print(result, digits, terminal)));
        if (!result.decisions().isEmpty()) {
            sections.add(decisions(result.decisions(), invocation.has(OutputOptions.ALL_STATES)));
        }
        if (result.status() == Status.FINITE
                && (invocation.has(SimulationOptions.RUNS) || invocation.has(SimulationOptions.SEED))) {
            Controller<S> controller = (state, actions, run) -> given.isPresent()
                    ? given.get().apply(state)
                    : result.action(state).orElse(actions.get(0));
            Simulation simulation =
                    invocation.simulator().run(problem.model(), Objective.of(problem.direction()), () -> controller);
            invocation.terminal().notes(simulation.notes());
            SimulationResult simulated = new SimulationResult(simulation, false, Optional.empty());
            sections.add(Section.of(simulated::write, terminal -> {
                terminal.println("");
                terminal.println("Simulated:");
                simulated.print(terminal);
            }));
        }
        invocation.print(sections);
        return Exit.of(result.status());
    }

    private static Map<String, String> parameters(Arguments arguments, CountablePlugin<?> plugin) {
        Map<String, String> parameters = new TreeMap<>(plugin.parameters());
        for (String option : arguments.all(SET.flag())) {
            for (String item : option.split(",", -1)) {
                String[] parts = item.split("=", 2);
                if (parts.length < 2) {
                    throw new InputException(SET.flag() + " takes NAME=VALUE, not " + Words.quoted(item));
                }
                known("parameter", parts[0].strip(), parameters);
                parameters.put(parts[0].strip(), parts[1].strip());
            }
        }
        return parameters;
    }

    private static <T> T known(String kind, String name, Map<String, T> offered) {
        T value = offered.get(name);
        if (value == null) {
            throw InputException.unknown(kind, name, new TreeMap<>(offered).keySet());
        }
        return value;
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

    private static void print(CountableResult<?> result, int digits, Terminal terminal) {
        String explored = NumberText.count(result.exploredStates(), "state");
        terminal.println(
                switch (result.guarantee()) {
                    case WHOLE_MODEL -> "The whole model, of " + explored + ".";
                    case BOUNDED -> "From " + explored + ", within bounds that allow for the rest of the model.";
                    case ESTIMATE -> "An estimate from " + explored + ", with no proven bounds.";
                });
        if (result.status() != Status.FINITE) {
            terminal.println("No finite answer (" + Words.keyword(result.status()) + ").");
        } else if (result.guarantee() == CountableResult.Guarantee.ESTIMATE) {
            Summary.sideBySide(
                            Summary.names(result.moments().order()),
                            Map.of("estimate", Summary.decimals(result.moments(), digits)))
                    .print(terminal);
        } else {
            Summary.table(result.moments(), digits).print(terminal);
        }
    }

    private static Section decisions(Map<String, CountableResult.Decision> decisions, boolean all) {
        return Section.of(
                json -> json.objects("states", decisions.entrySet(), entry -> {
                    json.field("state", entry.getKey());
                    json.field("action", entry.getValue().action());
                    json.field("provenOptimal", entry.getValue().provenOptimal());
                }),
                terminal -> {
                    StateGroups groups = grouped(decisions, decisions.size());
                    boolean whole = all || groups.entries() <= SHOWN_STATES;
                    (whole ? groups : grouped(decisions, SHOWN_STATES))
                            .table(List.of("state", "action", "proven optimal"))
                            .print(terminal);
                    if (!whole) {
                        terminal.println("  and " + NumberText.grouped(decisions.size() - SHOWN_STATES)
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
