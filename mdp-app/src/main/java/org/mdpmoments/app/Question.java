package org.mdpmoments.app;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;

/** A model file with the problem that the options pose about it. */
record Question(String file, LoadedModel loaded) {
    private static final int LISTED_NAMES = 4;

    /** For the commands that compute a return, which needs a target or a discount. */
    static Question toSolve(Invocation invocation) {
        return toSolve(invocation, invocation.modelSource());
    }

    static Question toSolve(Invocation invocation, Source source) {
        Question question = read(invocation, source, false);
        if (!question.loaded.hasTarget() && !question.problem().isDiscounted()) {
            throw InputException.in(
                    question.file,
                    "there is no target, so a run never ends; pass --target or a --property, or --discount G for a"
                            + " discounted return ('mdp check' lists the labels)");
        }
        if (!question.loaded.hasTarget() && question.problem().givenReached()) {
            throw new InputException("--given-reached needs a target; pass --target");
        }
        return question;
    }

    /** With every label and reward structure, and possibly no target. */
    static Question toDescribe(Invocation invocation) {
        return read(invocation, invocation.modelSource(), true);
    }

    private static Question read(Invocation invocation, Source source, boolean everything) {
        Arguments arguments = invocation.arguments();
        arguments.refuseTogether(Option.MAX, Option.MIN, "the return is either a reward or a cost");
        Optional<Rational> discount = arguments.number(Option.DISCOUNT);

        ReadOptions options = readOptions(invocation);
        invocation.terminal().progress().report("reading the model", 0, 0);
        LoadedModel loaded = invocation.files().read(source, everything ? options.withEverything() : options);
        invocation.terminal().notes(loaded.notes());

        Problem problem = withDirection(loaded, arguments).withGivenReached(arguments.has(Option.GIVEN_REACHED));
        if (discount.isPresent()) {
            problem = problem.withDiscount(discount.get());
        }
        Optional<String> start = arguments.text(Option.START);
        if (start.isPresent()) {
            problem = problem.withStart(StartText.parse(start.get(), loaded.model(), invocation.terminal()::note));
        }
        return new Question(
                source.name(),
                new LoadedModel(problem, loaded.hasTarget(), loaded.directionIsStated(), loaded.notes()));
    }

    private static ReadOptions readOptions(Invocation invocation) {
        Arguments arguments = invocation.arguments();
        ReadOptions options = new FormatOptions(invocation.plugins(), false)
                .forModel(arguments)
                .withProgress(invocation.terminal().progress());
        options = arguments.text(Option.TARGET).map(options::withTarget).orElse(options);
        options = arguments.text(Option.REWARD).map(options::withReward).orElse(options);
        options = arguments.text(Option.FORMAT).map(options::withFormat).orElse(options);
        return arguments.has(Option.STEPS) ? options.withSteps() : options;
    }

    private static Problem withDirection(LoadedModel loaded, Arguments arguments) {
        if (!arguments.has(Option.MAX) && !arguments.has(Option.MIN)) {
            return loaded.problem();
        }
        boolean max = arguments.has(Option.MAX);
        Direction asked = max ? Direction.MAX : Direction.MIN;
        if (loaded.directionIsStated() && asked != loaded.problem().direction()) {
            throw new InputException((max ? "--max" : "--min") + " contradicts the property, which asks for the "
                    + (max ? "minimum" : "maximum"));
        }
        return loaded.problem().withDirection(asked);
    }

    Problem problem() {
        return loaded.problem();
    }

    Model model() {
        return loaded.model();
    }

    boolean offersChoice(int state) {
        return model().choiceCount(state) > 1 && !problem().isTarget(state);
    }

    /** The file and its size. */
    String heading() {
        Model model = model();
        return file + ": " + (model.isContinuousTime() ? "continuous-time " : "")
                + (model.isChain() ? "chain" : "decision process") + " with "
                + Words.count(model.stateCount(), "state") + ", "
                + (model.isChain() ? "" : Words.count(model.choiceCount(), "choice") + ", ")
                + Words.count(model.branchCount(), "transition");
    }

    void print(Terminal terminal) {
        terminal.println(heading());
        terminal.println(meaning());
    }

    /** What the return is, in a sentence. */
    private String meaning() {
        Problem problem = problem();
        String discount = problem.isDiscounted() ? " discounted by " + Figure.of(problem.discount()) + " a step" : "";
        String end = loaded.hasTarget() ? " until " + targetNames() : " for ever";
        return "Return: " + rewardName() + discount + ", from " + startNames() + end
                + (problem.givenReached() ? ", given that it is reached" : "");
    }

    private String rewardName() {
        String name = problem().reward().name();
        return name.isEmpty() ? "reward" : name;
    }

    String startNames() {
        Map<Integer, Rational> start = problem().start();
        if (start.size() > LISTED_NAMES) {
            return "a mix of " + Words.count(start.size(), "state");
        }
        List<String> parts = new ArrayList<>();
        start.forEach((state, weight) ->
                parts.add(Words.quoted(model().stateName(state)) + (weight.isOne() ? "" : " (" + weight + ")")));
        return String.join(" or ", parts);
    }

    String targetNames() {
        BitSet target = problem().target();
        if (target.isEmpty()) {
            return "a target that no state meets";
        }
        if (target.cardinality() > LISTED_NAMES) {
            return "one of " + Words.count(target.cardinality(), "target state");
        }
        return target.stream().mapToObj(model()::stateName).map(Words::quoted).collect(Collectors.joining(" or "));
    }

    void writeModel(Json json) {
        json.object("model", () -> {
            json.field("file", file);
            json.field("states", model().stateCount());
            json.field("choices", model().choiceCount());
            json.field("transitions", model().branchCount());
            json.field("chain", model().isChain());
            json.field("continuousTime", model().isContinuousTime());
        });
    }

    void writeProblem(Json json) {
        writeModel(json);
        json.object("question", () -> {
            json.field("reward", problem().reward().name());
            json.field("direction", Words.keyword(problem().direction()));
            json.field("targetStates", problem().target().cardinality());
            json.field("discount", problem().discount().toString());
            json.field("givenReached", problem().givenReached());
        });
    }
}
