package org.mdpmoments.app.distribution;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.cli.Command;
import org.mdpmoments.app.cli.Destinations;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.option.SolverOptions;
import org.mdpmoments.app.output.Exit;
import org.mdpmoments.app.question.AnswerView;
import org.mdpmoments.app.question.Outputs;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.app.question.Reports;
import org.mdpmoments.distribution.Curve;
import org.mdpmoments.distribution.ReturnLaw;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Section;
import org.mdpmoments.report.text.Decimals;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Solver;

/** {@code mdp distribution}. */
public final class DistributionCommand implements Command {
    private static final Option AT = Option.of(
                    Option.Group.OUTPUT, "--at", "X", "The chance of a return of at most X, and of more.")
            .repeated();
    private static final Option QUANTILE = Option.of(
                    Option.Group.OUTPUT, "--quantile", "Q", "The least x such that a share Q of runs return at most x.")
            .repeated();
    private static final Option WORST = Option.of(
                    Option.Group.OUTPUT,
                    "--worst",
                    "S",
                    "The mean of the worst share S of runs (CVaR): highest costs, lowest rewards.")
            .repeated();
    private static final Option UNIT = Option.of(
            Option.Group.METHOD,
            "--unit",
            "U",
            "Round rewards down and up to multiples of U (default: only where they must be, by cost).");
    private static final Option CURVE = Option.of(
                    Option.Group.OUTPUT,
                    "--output",
                    "FILE.csv",
                    "Write the curve: P(R <= x) and P(R > x), with bounds.")
            .written();

    private static final String KIND = "Distribution of the return";
    private static final int POINTS_IN_FILE = 2000;
    private static final Rational TAIL_IN_FILE = Rational.of(1, 1_000_000);

    @Override
    public Usage usage() {
        return new Usage(
                "distribution",
                List.of("MODEL"),
                "Compute chances, quantiles and the mean of the worst runs.",
                SimulationOptions.and(
                        QuestionOptions.POLICY,
                        UNIT,
                        AT,
                        QUANTILE,
                        WORST,
                        CURVE,
                        OutputOptions.POLICY_OUT,
                        OutputOptions.REPORT),
                """
                # A short table and a plot, under the best policy
                mdp distribution examples/pig.csv
                # The chance that your own policy costs more than 2000, and the mean of its worst 1% of runs
                mdp distribution examples/pump.csv --policy examples/pump-policy.csv --at 2000 --worst 1%
                # The whole curve over 3 steps, for a spreadsheet
                mdp distribution examples/pump.csv --horizon 3 --output curve.csv
                """);
    }

    @Override
    public List<String> mostUsed() {
        return List.of("--at", "--quantile", "--worst", "--policy", "--target", "--horizon", "--report", "--json");
    }

    @Override
    public Exit run(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        LawTable.Asked asked = new LawTable.Asked(
                arguments.all(AT.flag()).stream()
                        .map(text -> Arguments.number(AT.flag(), text))
                        .toList(),
                shares(arguments, QUANTILE),
                shares(arguments, WORST));
        Optional<Rational> unit = arguments.number(UNIT);
        Solver solver = invocation.solver();
        Reports reports = Reports.simulatingByThemselves(invocation);
        PosedQuestion question = PosedQuestion.toSolve(invocation);
        if (question.asksOnlyForChance()) {
            throw new InputException("a P property is a single chance and has no distribution; 'mdp solve' gives it");
        }
        Outputs outputs = new Outputs(invocation);
        AnswerView answer = outputs.answer(question, solver);
        if (!answer.isFinite()) {
            invocation.noteUnused("the return has no distribution", CURVE);
            outputs.writePolicy(answer.policy(), answer);
            reports.write(KIND, answer, List.of(answer), Reports.USUAL_PLOTS);
            invocation.print(List.of(answer));
            return Exit.NO_FINITE_ANSWER;
        }
        ReturnLaw plain = ReturnLaw.of(solver, answer.result());
        ReturnLaw law = unit.map(plain::withUnit).orElse(plain);
        LawTable table = asked.isEmpty()
                ? LawTable.usual(law, answer, invocation.terminal()::note)
                : LawTable.of(law, asked, answer);
        List<Section> sections = new ArrayList<>(List.of(answer.withoutTable(), table));
        if (asked.isEmpty() && !invocation.has(OutputOptions.JSON)) {
            plot(law, invocation).ifPresent(sections::add);
        }
        Optional<Path> file = arguments.path(CURVE);
        if (file.isPresent()) {
            Curve curve = law.curve(POINTS_IN_FILE, TAIL_IN_FILE);
            Destinations.write(file.get(), out -> write(curve, out));
        }
        boolean wide = !table.isNarrow();
        invocation.terminal().notes(law.notes());
        // A policy that watches the amount has a unit of its own, and a far horizon is only cheap without one.
        boolean takesUnit = unit.isPresent()
                || (answer.policy().inputs().isEmpty()
                        && question.asked().horizon().isEmpty());
        Optional<Rational> usedUnit = takesUnit ? law.rounding() : Optional.empty();
        if (wide) {
            String advice = usedUnit.isPresent() ? "; a smaller --unit narrows them" : "";
            invocation.terminal().note("some bounds are wider than the precision" + advice);
        }
        outputs.writePolicy(answer.policy(), answer);
        reports.write(
                KIND,
                answer,
                sections,
                report -> report.withDistribution(
                        usedUnit.or(() -> unit), asked.worst().stream().findFirst()));
        invocation.print(sections);
        boolean promised =
                arguments.has(SolverOptions.PRECISION) || (law.rounding().isEmpty() && !asked.isEmpty());
        return (wide && promised) || table.isVacuous() ? Exit.LIMIT : Exit.DONE;
    }

    private static List<Rational> shares(Arguments arguments, Option option) {
        List<Rational> shares = new ArrayList<>();
        for (String text : arguments.all(option.flag())) {
            Rational share = Arguments.share(option.flag(), text);
            if (share.signum() <= 0 || share.compareTo(Rational.ONE) > 0) {
                throw new InputException(
                        option.flag() + " takes a share above 0 and at most 1, such as 0.05 or 5%, not " + text);
            }
            shares.add(share);
        }
        return shares;
    }

    private static Optional<Section> plot(ReturnLaw law, Invocation invocation) {
        try {
            return Optional.of(LawPlot.of(law));
        } catch (LimitException e) {
            invocation.terminal().note("there is no plot: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static void write(Curve curve, Writer out) throws IOException {
        out.write("x,at_most,at_most_lower,at_most_upper,above,above_lower,above_upper\n");
        for (Curve.Point point : curve.points()) {
            String x =
                    NumberText.isDecimal(point.x()) && point.x().denominator().bitLength() < 64
                            ? NumberText.exact(point.x())
                            : Decimals.value(Moment.of(point.x()));
            out.write(x + "," + cells(point.atMost()) + "," + cells(point.above()) + "\n");
        }
    }

    private static String cells(Moment bounded) {
        Moment chance = Figure.chance(bounded);
        return Decimals.value(chance) + "," + Decimals.down(Math.max(0, chance.lower())) + ","
                + Decimals.up(Math.min(1, chance.upper()));
    }
}
