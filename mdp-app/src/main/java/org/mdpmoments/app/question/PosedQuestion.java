package org.mdpmoments.app.question;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.FormatOptions;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.provided.ProvidedModel;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Correction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.PrimaryObjective;
import org.mdpmoments.model.Problem;
import org.mdpmoments.numerics.store.Lazy;
import org.mdpmoments.numerics.text.NumberText;
import org.mdpmoments.report.document.Document;
import org.mdpmoments.report.text.JsonWriter;
import org.mdpmoments.report.text.StateLabels;
import org.mdpmoments.report.text.Words;
import org.mdpmoments.spi.ModelProvider;

/** A model, from a file or a plugin, with the problem that the options pose about it. */
public final class PosedQuestion {
    private static final int LISTED_NAMES = 4;

    private final String file;
    private final LoadedModel loaded;
    private final Supplier<Problem> withOneStart;

    public PosedQuestion(String file, LoadedModel loaded) {
        this(file, loaded, loaded::problem);
    }

    private PosedQuestion(String file, LoadedModel loaded, Supplier<Problem> withOneStart) {
        this.file = file;
        this.loaded = loaded;
        this.withOneStart = withOneStart;
    }

    /** For the commands that compute a return, which needs something to end it or to keep it finite. */
    public static PosedQuestion toSolve(Invocation invocation) {
        return toSolve(invocation, invocation.modelSource());
    }

    public static PosedQuestion toSolve(Invocation invocation, Source source) {
        PosedQuestion question = read(invocation, source, false);
        Problem problem = question.asked();
        if (!question.loaded.hasTarget()) {
            question.requireEnd();
        }
        if (question.startsInTarget()) {
            invocation
                    .terminal()
                    .note("the run starts in " + question.startNames() + ", which is a target"
                            + (question.asksOnlyForChance() ? "" : ", so its return is 0")
                            + "; for the time to come back pass --first-return, or name another start with --start");
        }
        question.loaded.deadlockDoubt().ifPresent(invocation.terminal()::note);
        if (directionMatters(invocation, problem)) {
            question.loaded.directionDoubt().ifPresent(invocation.terminal()::note);
        }
        if (problem.extremeStart().isEmpty() || invocation.has(QuestionOptions.POLICY)) {
            return question;
        }
        return new PosedQuestion(
                question.file,
                question.loaded,
                new Lazy<>(() -> invocation.solver().withPickedStart(problem)));
    }

    /** Whether the user named no direction, though it picks the policy or says which runs are the worst. */
    private static boolean directionMatters(Invocation invocation, Problem problem) {
        return !invocation.has(QuestionOptions.MAX)
                && !invocation.has(QuestionOptions.MIN)
                && (!problem.model().isChain()
                        || invocation.has(QuestionOptions.CVAR)
                        || invocation.has(OutputOptions.REPORT)
                        || !invocation.arguments().all("--worst").isEmpty());
    }

    private void requireEnd() {
        Problem problem = asked();
        if (problem.primary().conditionsOnTarget()) {
            throw new InputException("--likeliest needs a target; pass --target");
        }
        if (!problem.isDiscounted() && problem.horizon().isEmpty() && !problem.isTotalReward()) {
            throw InputException.in(
                    file,
                    "there is no target, so a run never ends; pass --target or a --property, or --horizon N, or "
                            + (model().isContinuousTime() ? "--discount-rate R" : "--discount G")
                            + " for a discounted return ('mdp check' lists the labels)");
        }
        if (problem.givenReached()) {
            throw new InputException("--given-reached needs a target; pass --target");
        }
    }

    /** Whether the answer is 0 only because a file happens to list a target first. */
    boolean startsInTargetUnasked(Invocation invocation) {
        return !invocation.has(QuestionOptions.START)
                && !asksOnlyForChance()
                && startsInTarget()
                && asked().target().cardinality() < model().stateCount();
    }

    private boolean startsInTarget() {
        return asked().start().keySet().stream().allMatch(this::endsRun);
    }

    /** Whether it is a {@code P} property, which has no return and no moments. */
    public boolean asksOnlyForChance() {
        return !asked().primary().hasReturn();
    }

    /** The same file with another form of the problem. */
    public PosedQuestion with(Problem problem) {
        return new PosedQuestion(file, loaded.with(problem));
    }

    /** With every label and reward structure, and possibly no target. */
    public static PosedQuestion toDescribe(Invocation invocation) {
        return read(invocation, invocation.modelSource(), true);
    }

    private static PosedQuestion read(Invocation invocation, Source source, boolean everything) {
        Posing posing = new Posing(invocation.arguments());
        ReadOptions options = readOptions(invocation);
        invocation.terminal().progress().report("reading the model", 0, 0);
        options = everything ? options.withEverything() : options;
        Optional<ModelProvider> provider = invocation.provided().model();
        LoadedModel loaded = provider.isPresent()
                ? invocation.files().read(new ProvidedModel(invocation.provided(), provider.get()), source, options)
                : invocation.files().read(source, options);
        invocation.terminal().notes(loaded.notes());

        Problem problem = posing.applyTo(loaded, invocation.terminal()::note);
        Optional<String> start = invocation.arguments().text(QuestionOptions.START);
        if (start.isPresent() && problem.extremeStart().isPresent()) {
            invocation.terminal().note("--start takes the place of the start that the property would pick");
        }
        if (start.isPresent()) {
            problem = problem.withStart(StartText.parse(
                    start.get(), loaded.model(), invocation.terminal()::note, invocation.fileRecord()::addInput));
        }
        if (invocation.has(QuestionOptions.FIRST_RETURN)) {
            if (problem.start().keySet().stream().noneMatch(problem::isTarget)) {
                invocation.noteUnused("the run does not start in a target", QuestionOptions.FIRST_RETURN);
            }
            problem = problem.withFirstReturn();
        }
        return new PosedQuestion(source.name(), loaded.with(problem));
    }

    private static ReadOptions readOptions(Invocation invocation) {
        Arguments arguments = invocation.provided().withoutPolicyParameters();
        ReadOptions options = new FormatOptions(invocation.plugins(), false, arguments.reserved())
                .forModel(arguments)
                .withProgress(invocation.terminal().progress());
        options =
                arguments.text(QuestionOptions.TARGET).map(options::withTarget).orElse(options);
        options =
                arguments.text(QuestionOptions.REWARD).map(options::withReward).orElse(options);
        options =
                arguments.text(QuestionOptions.FORMAT).map(options::withFormat).orElse(options);
        options = arguments.has(QuestionOptions.FIRST_RETURN) ? options.withTargetChoices() : options;
        return arguments.has(QuestionOptions.STEPS) ? options.withSteps() : options;
    }

    public String file() {
        return file;
    }

    public LoadedModel loaded() {
        return loaded;
    }

    /** The problem as it was asked, in which a property's filter has yet to pick the start. A solver takes this one. */
    public Problem asked() {
        return loaded.problem();
    }

    /** The same, but where the best policy is sought, with the start that a filter picks; picking takes a solve. */
    public Problem problem() {
        return withOneStart.get();
    }

    public Model model() {
        return loaded.model();
    }

    boolean offersChoice(int state) {
        return model().choiceCount(state) > 1 && !endsRun(state);
    }

    /** A run that must first collect enough goes on from a target. */
    boolean endsRun(int state) {
        return asked().isTarget(state) && !asked().primary().outlastsTargets();
    }

    /** The file and its size. */
    public String heading() {
        Model model = model();
        return file + ": " + (model.isContinuousTime() ? "continuous-time " : "")
                + (model.isChain() ? "chain" : "decision process") + " with "
                + NumberText.count(model.stateCount(), "state") + ", "
                + (model.isChain() ? "" : NumberText.count(model.choiceCount(), "choice") + ", ")
                + NumberText.count(model.branchCount(), "transition");
    }

    public void describe(Document document) {
        document.line(heading());
        document.line(asksOnlyForChance() ? event() : meaning());
    }

    /** What the return is, in a sentence. */
    private String meaning() {
        Problem problem = problem();
        boolean targeted = loaded.hasTarget()
                && !(problem.target().isEmpty() && !problem.extensions().isEmpty());
        String end = targeted ? " until " + targetNames() : problem.horizon().isEmpty() ? " for ever" : "";
        if (problem.horizon().isPresent()) {
            end += (model().isContinuousTime()
                            ? (targeted ? " or " : " until ")
                            : (targeted ? ", for at most " : " for "))
                    + Wording.horizon(problem);
        }
        boolean given = problem.givenReached() || problem.primary().conditionsOnTarget();
        return "Return: " + Wording.reward(problem) + Wording.discount(problem) + ", from " + startNames() + end
                + (problem.correction() == Correction.NONE
                        ? ""
                        : ", with the " + Words.keyword(problem.correction()) + " correction")
                + (given ? ", given that " + (problem.horizon().isEmpty() ? "it" : "the target") + " is reached" : "");
    }

    /** What a {@code P} property asks, in a sentence. */
    String event() {
        Problem problem = problem();
        PrimaryObjective reach = problem.primary();
        BitSet avoided = reach.avoided();
        avoided.andNot(problem.target());
        return "Chance: from " + startNames() + " to " + targetNames()
                + (avoided.isEmpty() ? "" : ", avoiding " + NumberText.count(avoided.cardinality(), "state"))
                + reach.bound()
                        .map(bound -> ", with " + Wording.reward(problem) + " " + Wording.condition(bound))
                        .orElse("")
                + (problem.horizon().isEmpty() ? "" : ", within " + Wording.horizon(problem));
    }

    public String startNames() {
        Map<Integer, Rational> start = problem().start();
        if (start.size() > LISTED_NAMES
                || (start.size() > 1 && start.keySet().stream().anyMatch(this::hasLongName))) {
            return "a mix of " + NumberText.count(start.size(), "state");
        }
        List<String> parts = new ArrayList<>();
        start.forEach((state, weight) -> parts.add(briefName(state) + (weight.isOne() ? "" : " (" + weight + ")")));
        return String.join(" or ", parts);
    }

    public String targetNames() {
        BitSet target = problem().target();
        if (target.isEmpty()) {
            return "a target that no state meets";
        }
        if (target.cardinality() > LISTED_NAMES
                || (target.cardinality() > 1 && target.stream().anyMatch(this::hasLongName))) {
            return "one of " + NumberText.count(target.cardinality(), "target state");
        }
        return target.stream().mapToObj(this::briefName).collect(Collectors.joining(" or "));
    }

    private boolean hasLongName(int state) {
        return StateLabels.isLong(model().stateName(state));
    }

    private String briefName(int state) {
        return StateLabels.brief(model().stateName(state), "'");
    }

    public void writeModel(JsonWriter json) {
        json.object("model", () -> {
            json.field("file", file);
            json.field("states", model().stateCount());
            json.field("choices", model().choiceCount());
            json.field("transitions", model().branchCount());
            json.field("chain", model().isChain());
            json.field("continuousTime", model().isContinuousTime());
        });
    }

    public void writeProblem(JsonWriter json) {
        writeModel(json);
        json.object("question", () -> {
            json.field("reward", problem().reward().name());
            json.field("direction", Words.keyword(problem().direction()));
            json.field("targetStates", problem().target().cardinality());
            json.field("discount", problem().discount().toString());
            json.field("givenReached", problem().givenReached());
            writeExtensions(json);
        });
    }

    private void writeExtensions(JsonWriter json) {
        Problem problem = problem();
        if (!problem.discountRate().isZero()) {
            json.field("discountRate", problem.discountRate().toString());
        }
        problem.horizon().ifPresent(horizon -> json.field("horizon", horizon.toString()));
        if (problem.correction() != Correction.NONE) {
            json.field("correction", Words.keyword(problem.correction()));
        }
        if (problem.isTotalReward()) {
            json.field("totalReward", true);
        }
        problem.objective()
                .ifPresent(
                        objective -> json.field("objective", problem.primary().name()));
    }
}
