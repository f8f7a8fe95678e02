package org.mdpmoments.app.command;

import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.model.StationaryPolicy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.solve.AssumptionA;

/** {@code mdp check}. */
public final class CheckCommand implements Command {
    private static final int SHOWN_WITNESS = 12;

    @Override
    public Usage usage() {
        return new Usage(
                "check",
                List.of("MODEL"),
                "Show a model's size, labels and rewards, and whether every policy ends.",
                QuestionOptions.and(),
                """
                # What is in this file?
                mdp check examples/retry.prism --const N=5
                # Does every policy reach the target (Assumption A)?
                mdp check examples/retry.prism --const N=5 --target delivered
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--const", "--target", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        PosedQuestion question = PosedQuestion.toDescribe(invocation);
        if (question.problem().horizon().isPresent()) {
            invocation
                    .terminal()
                    .note("the horizon ends every run, so solving needs neither a target nor Assumption A");
        }
        invocation.noteUnused(
                "the check looks only at where runs can go",
                QuestionOptions.REWARD,
                QuestionOptions.STEPS,
                QuestionOptions.MAX,
                QuestionOptions.MIN,
                QuestionOptions.DISCOUNT,
                QuestionOptions.DISCOUNT_RATE,
                QuestionOptions.CORRECTION,
                QuestionOptions.CHANCE_OF,
                QuestionOptions.CVAR,
                QuestionOptions.LIKELIEST,
                QuestionOptions.GIVEN_REACHED);
        invocation.terminal().progress().report("analysing the graph", 0, 0);
        Optional<AssumptionA> assumption =
                question.loaded().hasTarget() ? Optional.of(AssumptionA.check(question.problem())) : Optional.empty();
        invocation.print(List.of(Section.of(
                json -> write(question, assumption, json), document -> describe(question, assumption, document))));
        return Exit.DONE;
    }

    private static List<String> rewardNames(Model model) {
        return model.rewardStructures().stream().map(RewardStructure::name).toList();
    }

    private static void write(PosedQuestion question, Optional<AssumptionA> assumption, JsonWriter json) {
        Model model = question.model();
        question.writeModel(json);
        json.field("startStates", question.problem().start().size());
        json.field("targetStates", question.problem().target().cardinality());
        json.objects("labels", model.labelNames(), name -> {
            json.field("name", name);
            json.field("states", model.label(name).cardinality());
        });
        json.strings("rewards", rewardNames(model));
        assumption.ifPresent(known -> json.object("assumptionA", () -> {
            json.field("holds", known instanceof AssumptionA.Holds);
            if (known instanceof AssumptionA.Holds holds) {
                json.number("alpha", holds.alpha().toString());
                json.field("steps", holds.steps());
            } else if (known instanceof AssumptionA.Fails fails) {
                json.objects("witness", fails.choicesByState().entrySet(), entry -> {
                    json.field("state", model.stateName(entry.getKey()));
                    json.field("action", action(model, entry).orElse(null));
                });
            }
        }));
    }

    private static Optional<String> action(Model model, Map.Entry<Integer, Integer> choice) {
        return choice.getValue() == StationaryPolicy.NONE
                ? Optional.empty()
                : Optional.of(model.actionName(choice.getKey(), choice.getValue()));
    }

    private static void describe(PosedQuestion question, Optional<AssumptionA> assumption, Document document) {
        Model model = question.model();
        document.line(question.heading());
        Table table = new Table().row("start", question.startNames());
        table.row("target", question.loaded().hasTarget() ? question.targetNames() : "none");
        List<String> rewards = rewardNames(model).stream().map(Words::quoted).toList();
        table.row("rewards", rewards.isEmpty() ? "none, so steps or time are counted" : String.join(", ", rewards));
        String heading = "labels";
        for (String name : model.labelNames()) {
            table.row(
                    heading,
                    Words.quoted(name) + " in "
                            + NumberText.count(model.label(name).cardinality(), "state"));
            heading = "";
        }
        document.table(table);
        if (assumption.isEmpty()) {
            document.paragraph("Pass --target to check that every policy reaches it (Assumption A).");
        } else if (assumption.get() instanceof AssumptionA.Holds holds) {
            document.paragraph("Assumption A holds: from every state, every policy reaches the target within N = "
                    + NumberText.count(holds.steps(), "step") + " with probability at least alpha = "
                    + NumberText.of(holds.alpha().round(new MathContext(3, RoundingMode.DOWN))) + ".");
        } else if (assumption.get() instanceof AssumptionA.Fails fails) {
            describeWitness(model, fails.choicesByState(), document);
        }
    }

    private static void describeWitness(Model model, Map<Integer, Integer> choices, Document document) {
        document.paragraph("Assumption A fails: a run can stay for ever in " + NumberText.count(choices.size(), "state")
                + " outside the target.");
        Table table = new Table("state", model.isChain() ? "" : "action");
        choices.entrySet().stream()
                .limit(SHOWN_WITNESS)
                .forEach(entry -> table.row(
                        model.stateName(entry.getKey()), action(model, entry).orElse("(deadlock)")));
        if (choices.size() > SHOWN_WITNESS) {
            table.row("...", "--json lists them all");
        }
        document.table(table);
        if (!model.isChain()) {
            document.paragraph("'mdp solve' picks the best of the policies that are sure to reach the target.");
        }
    }
}
