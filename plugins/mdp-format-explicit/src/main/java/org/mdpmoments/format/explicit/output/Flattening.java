package org.mdpmoments.format.explicit.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.kit.outcome.LawText;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;
import org.mdpmoments.numerics.store.IntList;

/**
 * Turns a model into a draft that a format can hold, with the same distribution of the return, or refuses.
 *
 * <p>In the draft every weight is a probability, equal numbers have equal indices, branches are sorted by successor,
 * and every state has a choice: one that had none gets a loop, as in PRISM. A timed choice that has rivals becomes an
 * instantaneous step to a new state that is timed, since automata have no choice between rates.
 */
public final class Flattening {
    private final Model model;
    private final OutputFormat format;
    private final Draft draft;
    private final Map<Rational, Integer> numberIndices = new HashMap<>();
    private final int[] probabilities; // by position in the model's pool: the index of a number, once it is used
    private final List<RewardFit> kept = new ArrayList<>();
    private final IntList splitStates = new IntList();
    private final IntList splitChoices = new IntList();
    private final LegalNames actionNames;
    private final boolean chain;

    private Flattening(Model model, Path file, OutputFormat format) {
        this.model = model;
        this.format = format;
        draft = new Draft(file.toString());
        probabilities = new int[model.probabilityPool().size()];
        actionNames = new LegalNames(format, List.of());
        chain = model.isChain();
    }

    /** The draft's notes say what changed, and how to ask the same question of the new file. */
    public static Draft of(LoadedModel loaded, Path file, OutputFormat format) {
        Flattening flattening = new Flattening(loaded.model(), file, format);
        Optional<RewardStructure> asked = askedReward(loaded.problem());
        flattening.classifyTime();
        List<String> rewardOptions = flattening.chooseRewards(asked);
        flattening.addTransitions();
        StateNaming.apply(flattening.draft, flattening::stateName, format);
        SameQuestion.keep(loaded, flattening.draft, format, rewardOptions);
        return flattening.draft;
    }

    /** Empty if the model has several structures and none was chosen. */
    public static Optional<RewardStructure> askedReward(Problem problem) {
        try {
            return Optional.of(problem.reward());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    private int numberIndex(Rational number) {
        return numberIndices.computeIfAbsent(number, draft.numbers::add);
    }

    private InputException refusal(String cause) {
        return InputException.in(
                draft.file, "not written, since the distribution of the return would change: " + cause);
    }

    private void classifyTime() {
        if (!model.isContinuousTime()) {
            return;
        }
        draft.time = chain ? Draft.Time.STOCHASTIC : Draft.Time.URGENT;
        for (int choice = 0; choice < model.choiceCount(); choice++) {
            if (model.holdingTime(choice).sureValue().equals(Optional.of(Rational.ZERO))) {
                draft.time = Draft.Time.URGENT;
            } else if (!isTimed(choice)) {
                throw refusal(format.name() + " cannot hold the holding time " + LawText.of(model.holdingTime(choice)));
            }
        }
        if (draft.time == Draft.Time.URGENT && !format.has(OutputFormat.Ability.AUTOMATA)) {
            throw refusal(format.name()
                    + " cannot hold decisions or instantaneous steps in continuous time; UMB and DRN can");
        }
    }

    private boolean isTimed(int choice) {
        return model.holdingTime(choice).exponentialRate().isPresent();
    }

    private List<String> chooseRewards(Optional<RewardStructure> asked) {
        LegalNames names = new LegalNames(format, List.of());
        List<String> options = List.of();
        for (RewardStructure structure : model.rewardStructures()) {
            RewardFit fit = new RewardFit(model, structure, format, this::numberIndex);
            boolean isAsked = asked.equals(Optional.of(structure));
            if (fit.obstacle.isEmpty()) {
                kept.add(fit);
                draft.rewards.add(new Draft.Rewards(names.of(structure.name())));
                options = isAsked ? List.of(OptionName.of("reward", names.of(structure.name()))) : options;
            } else if (isAsked || asked.isEmpty()) {
                throw refusal(fit.obstacle
                        + (isAsked
                                ? ""
                                : "; with " + OptionName.of("reward") + ", only the chosen structure has to fit"));
            } else {
                draft.notes.add("left out: " + fit.obstacle);
            }
        }
        names.note("rewards", draft.notes);
        return asked.isPresent() && options.isEmpty() ? List.of(OptionName.of("steps")) : options;
    }

    private void addTransitions() {
        for (int state = 0; state < model.stateCount(); state++) {
            draft.firstChoice.add(draft.firstBranch.size());
            Interruption.check();
            if (model.choiceCount(state) == 0) {
                draft.label(Draft.DEADLOCK).set(state);
                draft.exitRate.setSparse(addStep("", state), model.isContinuousTime() ? numberIndex(Rational.ONE) : 0);
            }
            for (int choice = model.firstChoice(state); choice < model.firstChoice(state + 1); choice++) {
                if (model.choiceCount(state) > 1 && isTimed(choice)) {
                    addStep(model.actionLabel(choice), model.stateCount() + splitChoices.size());
                    splitStates.add(state);
                    splitChoices.add(choice);
                } else {
                    addChoice(state, choice, model.actionLabel(choice));
                }
            }
        }
        for (int split = 0; split < splitChoices.size(); split++) {
            draft.firstChoice.add(draft.firstBranch.size());
            addChoice(model.stateCount() + split, splitChoices.get(split), "");
        }
        draft.firstChoice.add(draft.firstBranch.size());
        draft.firstBranch.add(draft.successor.size());
        actionNames.note("actions", draft.notes);
        if (splitChoices.size() > 0) {
            draft.notes.add("written as a Markov automaton: " + splitChoices.size()
                    + " choices with rates each became an instantaneous step to a new state that has the rates");
        }
    }

    private int openChoice(String label) {
        int choice = draft.firstBranch.size();
        draft.action.setSparse(choice, label.isEmpty() ? 0 : draft.actions.indexOf(actionNames.of(label)));
        draft.firstBranch.add(draft.successor.size());
        return choice;
    }

    private int addStep(String label, int next) {
        int choice = openChoice(label);
        draft.successor.add(next);
        draft.weight.add(numberIndex(Rational.ONE));
        return choice;
    }

    private void addChoice(int state, int original, String label) {
        int choice = openChoice(label);
        int first = model.firstBranch(original);
        Optional<Rational> exitRate = model.holdingTime(original).exponentialRate();
        exitRate.ifPresent(rate -> draft.exitRate.setSparse(choice, numberIndex(rate)));
        for (int i = 0; i < kept.size(); i++) {
            RewardFit fit = kept.get(i);
            if (fit.level == RewardFit.Level.STATE) {
                draft.rewards.get(i).byState().setSparse(state, fit.lump(first));
            } else if (!isByBranch(fit)) {
                draft.rewards.get(i).byChoice().setSparse(choice, fit.lump(first));
            }
            if (exitRate.isPresent()) {
                draft.rewards.get(i).byState().setSparse(state, fit.rate(first));
            }
        }
        long[] sorted = new long[model.firstBranch(original + 1) - first];
        Arrays.setAll(sorted, i -> ((long) model.successor(first + i) << Integer.SIZE) | (first + i));
        Arrays.sort(sorted);
        for (int i = 0; i < sorted.length; i++) {
            addBranch((int) sorted[i], i > 0 && isSameOutcome((int) sorted[i - 1], (int) sorted[i]));
        }
    }

    /** PRISM looks for the transition rewards of a chain only on its branches. */
    private boolean isByBranch(RewardFit fit) {
        return fit.level == RewardFit.Level.BRANCH
                || (fit.level == RewardFit.Level.CHOICE
                        && chain
                        && draft.time != Draft.Time.URGENT
                        && format.has(OutputFormat.Ability.BRANCH_REWARDS));
    }

    private boolean isSameOutcome(int one, int other) {
        return model.successor(one) == model.successor(other)
                && kept.stream().allMatch(fit -> fit.lump(one) == fit.lump(other));
    }

    private void addBranch(int original, boolean joinsLast) {
        int branch = draft.successor.size();
        if (joinsLast) {
            Rational sum = draft.numbers.get(draft.weight.getOrZero(branch - 1)).add(model.probability(original));
            draft.weight.setSparse(branch - 1, numberIndex(sum));
            return;
        }
        int pooled = model.probabilityIndex(original);
        if (probabilities[pooled] == 0) {
            probabilities[pooled] = numberIndex(model.probability(original));
        }
        draft.successor.add(model.successor(original));
        draft.weight.add(probabilities[pooled]);
        for (int i = 0; i < kept.size(); i++) {
            if (isByBranch(kept.get(i))) {
                draft.rewards.get(i).byBranch().setSparse(branch, kept.get(i).lump(original));
            }
        }
    }

    private String stateName(int state) {
        if (state < model.stateCount()) {
            return model.stateName(state);
        }
        int source = splitStates.get(state - model.stateCount());
        return model.stateName(source) + "/" + model.actionName(source, splitChoices.get(state - model.stateCount()));
    }
}
