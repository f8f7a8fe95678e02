package org.mdpmoments.app.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.provided.Provided;

/** {@code mdp countable}: {@code solve plugin:ID} under older flags, with the output of a truncation for every model. */
public final class CountableCommand implements Command {
    private static final Option SET = Option.of(Option.Group.QUESTION, "--set", "A=1,B=2", "Parameters of the model.")
            .repeated();
    private static final Option POLICY =
            Option.of(Option.Group.QUESTION, "--policy", "ID", "A plugin's policy, in place of the optimal one.");
    private static final Option HORIZON = Option.of(
            Option.Group.QUESTION, "--horizon", "N", "Refused here: count the steps in the model's own state instead.");

    @Override
    public Usage usage() {
        return new Usage(
                "countable",
                List.of("ID"),
                "Like 'solve plugin:ID', but truncate the model at once; it may have no end.",
                List.of(
                        SET,
                        POLICY,
                        SolverOptions.ORDER,
                        SolverOptions.EVALUATOR,
                        SolverOptions.PRECISION,
                        TruncatedAnswer.STATE_LIMIT,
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
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--plugins", "--set", "--policy", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments given = invocation.arguments();
        Arguments usual = new Arguments(List.of(asPlugin(given.operands().get(0))), given.values(), given.reserved())
                .without(SET.flag())
                .with(Provided.CONSTANTS, constants(given));
        if (given.has(POLICY)) {
            usual = usual.with(
                    QuestionOptions.POLICY.flag(), asPlugin(given.text(POLICY).orElseThrow()));
        }
        return new TruncatedAnswer(invocation.with(usual), TruncatedAnswer.Simulates.ON_REQUEST).run();
    }

    /** Here a later value replaces an earlier one. */
    private static String constants(Arguments given) {
        Map<String, String> byName = new LinkedHashMap<>();
        for (String option : given.all(SET.flag())) {
            for (String item : option.split(",", -1)) {
                if (!item.contains("=")) {
                    throw new InputException(SET.flag() + " takes NAME=VALUE, not '" + item + "'");
                }
                byName.put(item.split("=", 2)[0].strip(), item);
            }
        }
        return String.join(",", byName.values());
    }

    private static String asPlugin(String id) {
        return Provided.isNamedBy(id) ? id : Provided.PREFIX + id;
    }
}
