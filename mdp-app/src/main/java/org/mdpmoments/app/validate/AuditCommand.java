package org.mdpmoments.app.validate;

import java.util.List;
import java.util.Set;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Claims;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.model.Extension;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.sim.check.Difference;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.theory.Audit;

/** {@code mdp audit}. */
public final class AuditCommand implements Command {
    private static final int SHOWN_DEPARTURES = 20;

    @Override
    public Usage usage() {
        List<Option> options = SolverOptions.and(QuestionOptions.POLICY, OutputOptions.POLICY_OUT);
        options.remove(QuestionOptions.GIVEN_REACHED);
        return new Usage(
                "audit",
                List.of("MODEL"),
                "Say up to which order your policy is optimal, and where it first is not.",
                options,
                """
                # Is its mean the best?
                mdp audit examples/pump.csv --policy examples/pump-policy.csv -k 1
                # To order 4, and save the optimal policy
                mdp audit examples/pump.csv --policy examples/pump-policy.csv --policy-out best.csv
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--policy", "--order", "--target", "--policy-out", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        invocation.arguments().require(QuestionOptions.POLICY, "the policy to audit");
        Solver solver = invocation.solver();
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        Policy policy = invocation.policy(question.problem());
        boolean ranged = !policy.inputs().isEmpty();
        boolean stationary =
                Set.of(Extension.DISCOUNT_RATE).containsAll(question.problem().extensions());
        return stationary && !ranged
                ? bySets(invocation, solver, question, policy)
                : byValue(invocation, solver, question, policy);
    }

    private static Exit byValue(Invocation invocation, Solver solver, PosedQuestion question, Policy policy) {
        AuditByValue.requireOptimum(question.problem());
        Answer own = solver.answer(question.problem(), policy);
        Scope scope = invocation.has(OutputOptions.POLICY_OUT) ? Scope.WHOLE_POLICY : Scope.START;
        Answer optimum = solver.withScope(scope).answer(question.problem());
        AnswerView best = new AnswerView(question, optimum, solver.precision(), solver.order());
        AuditByValue audit = new AuditByValue(new AnswerView(question, own, solver.precision(), solver.order()), best);
        invocation.terminal().notes(optimum.notes());
        invocation.terminal().notes(audit.notes());
        new Outputs(invocation).writePolicy(best.policy(), best);
        invocation.print(List.of(audit));
        return audit.exit();
    }

    private static Exit bySets(Invocation invocation, Solver solver, PosedQuestion question, Policy policy) {
        Audit audit = Audit.of(solver, question.problem(), policy);

        Outputs outputs = new Outputs(invocation);
        AnswerView given = new AnswerView(question, audit.given(), policy, solver.precision(), solver.order());
        AnswerView best =
                outputs.answer(question, audit.optimum(), audit.optimum().policy(), solver);
        invocation.terminal().notes(audit.notes());
        outputs.writePolicy(best.policy(), best);
        invocation.print(List.of(
                Section.of(json -> write(audit, given, json), document -> describe(audit, given, best, document))));
        return !best.isFinite() ? Exit.NO_FINITE_ANSWER : audit.isOptimal() ? Exit.DONE : Exit.REFUTED;
    }

    private static void write(Audit audit, AnswerView given, JsonWriter json) {
        Model model = given.question().model();
        given.write(json);
        json.field("optimalUpTo", audit.optimalUpTo());
        json.field("proven", audit.isProven());
        json.object("optimum", () -> {
            AnswerView.writeEvaluator(audit.optimum(), json);
            AnswerView.writeStart(audit.optimum(), json);
        });
        audit.gain().ifPresent(gain -> json.field("gain", gain));
        json.objects("departures", audit.departures(), departure -> {
            json.field("state", model.stateName(departure.state()));
            if (given.policy().memoryCount() > 1) {
                json.field("memory", given.policy().memoryName(departure.memory()));
            }
            json.field("action", model.actionName(departure.state(), departure.choice()));
            json.field("probability", Moment.of(departure.probability()));
            json.field("betterAction", model.actionName(departure.state(), departure.betterChoice()));
            json.field("reason", Words.keyword(departure.reason()));
            departure.gainAlone().ifPresent(gain -> json.field("gainAlone", gain));
        });
    }

    private static void describe(Audit audit, AnswerView given, AnswerView best, Document document) {
        best.withoutTable().describe(document);
        if (!best.isFinite()) {
            return;
        }
        int order = audit.optimalUpTo() + 1;
        String change = given.question().problem().direction().maximises(order) ? " raises " : " lowers ";
        document.conclusion(verdict(audit.optimalUpTo(), audit.isOptimal(), audit.isProven())
                + audit.gain()
                        .map(gain -> " The " + Claims.foundName(best.result()) + change + Difference.nameOf(order)
                                + " by " + Figure.text(gain) + ".")
                        .orElse(given.isFinite() ? "" : " It can miss the target."));
        SideBySide figures = new SideBySide(best).add("your policy", given.result());
        document.table(
                (audit.isOptimal() ? figures : figures.add(Claims.foundName(best.result()), best.result())).table());
        if (!audit.departures().isEmpty()) {
            document.table(departures(audit, given));
        }
    }

    /** The order is 0 also for a question without moments. */
    static String verdict(int upTo, boolean optimal, boolean proven) {
        if (upTo == 0) {
            return optimal ? "The policy is optimal" + Claims.hedge(proven) + "." : "The policy is not optimal.";
        }
        return "The policy is optimal up to order " + upTo
                + (optimal ? ", which is as far as was checked" : ", but not at order " + (upTo + 1))
                + Claims.hedge(proven) + ".";
    }

    private static Table departures(Audit audit, AnswerView given) {
        Model model = given.question().model();
        List<Audit.Departure> departures = audit.departures();
        Table table = new Table("state", "takes", "better", given.isFinite() ? "gain from this change alone" : "why");
        for (Audit.Departure departure : departures.subList(0, Math.min(departures.size(), SHOWN_DEPARTURES))) {
            int state = departure.state();
            String memory = given.policy().memoryCount() > 1
                    ? " (memory " + given.policy().memoryName(departure.memory()) + ")"
                    : "";
            String share = departure.probability().isOne() ? "" : " (" + departure.probability() + ")";
            table.row(
                    model.stateName(state) + memory,
                    model.actionName(state, departure.choice()) + share,
                    model.actionName(state, departure.betterChoice()),
                    switch (departure.reason()) {
                        case RISKS_TARGET -> "it risks missing the target";
                        case CIRCLES -> "it circles for ever";
                        case WORSE ->
                            departure
                                    .gainAlone()
                                    .map(Figure::text)
                                    .orElse(given.isFinite() ? "not known" : "it is worse");
                    });
        }
        if (departures.size() > SHOWN_DEPARTURES) {
            table.row(
                    "...",
                    "",
                    "",
                    NumberText.grouped(departures.size() - SHOWN_DEPARTURES) + " more; --json lists them all");
        }
        return table;
    }
}
