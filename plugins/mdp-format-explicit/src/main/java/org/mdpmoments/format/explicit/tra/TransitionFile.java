package org.mdpmoments.format.explicit.tra;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.format.kit.text.TokenCache;

/** Reads the transitions of a {@code .tra} file, PRISM's or Storm's, in any order. */
final class TransitionFile {
    private static final int UNKNOWN = Integer.MAX_VALUE;

    private static final Set<String> TYPES = Set.of("dtmc", "ctmc", "mdp", "ma");
    private static final double FAR_FROM_ONE = 0.05;

    private final ExportPart section;
    private final TextLines lines;
    private final Draft draft;
    private final TokenCache actions;
    private final TransitionRuns runs;
    private String type;
    private boolean storm;
    private boolean hasChoices;
    private int states = UNKNOWN;
    private int choices;
    private int branches = UNKNOWN;
    private int lastState = -1;
    private int lastChoice;

    TransitionFile(ExportPart section, Draft draft) throws IOException {
        this.section = section;
        this.draft = draft;
        lines = section.lines;
        actions = new TokenCache(draft.actions::indexOf);
        runs = new TransitionRuns(draft);
        type = section.modelType.toLowerCase(Locale.ROOT);
        section.start("the numbers of states and transitions");
        readHeader();
    }

    /** Whether the file is Storm's, which opens with the type of model and has no counts. */
    boolean isStorm() {
        return storm;
    }

    /** Whether lines give the number of a choice after the state. */
    boolean hasChoices() {
        return hasChoices;
    }

    /** The choice of the draft that the file numbers so, or -1. */
    int choice(int state, int number) {
        return runs.find(state, number);
    }

    private void readHeader() {
        storm = !lines.seesDigit();
        if (storm) {
            type = lines.word("a type of model", "").toLowerCase(Locale.ROOT);
            hasChoices = type.equals("mdp") || type.equals("ma");
        }
        if (!type.isEmpty() && (!TYPES.contains(type) || (!storm && type.equals("ma")))) {
            throw lines.error("the model type is not supported; expected the counts of a PRISM DTMC, CTMC or MDP, or"
                    + " one of Storm's dtmc, ctmc, mdp and ma" + (storm ? "" : ", but this is " + section.modelType));
        }
        if (!storm) {
            states = lines.count("the number of states");
            if (states == 0) {
                throw lines.error("the header is missing: the first line has to give the numbers of states and"
                        + " transitions, or a type of model such as dtmc, ctmc or mdp");
            }
            branches = lines.count("the number of transitions");
            hasChoices = type.isEmpty() ? lines.more() : type.equals("mdp");
            if (hasChoices) {
                choices = branches;
                branches = lines.count("the number of transitions, after that of choices");
            }
            if (hasChoices && lines.seesDigit()) {
                throw lines.error("a fourth count means a POMDP, which is not supported");
            }
        }
        lines.expectEnd();
    }

    /** Reads the rest; {@code statedType} is the user's word for a file that does not say its type. */
    void read(Optional<String> statedType) throws IOException {
        statedType.ifPresent(this::stateType);
        section.forEachLine(type.equals("ma") ? this::readAutomatonLine : this::readLine);
        if (storm) {
            states = runs.largestState() + 1;
        } else {
            AnnouncedCounts.requireCount(draft.file, "transitions", branches, draft.successor.size());
        }
        AnnouncedCounts.requirePlausible(draft.file, states, draft.successor.size());
        runs.finish(states, hasChoices);
        if (hasChoices && !storm) {
            AnnouncedCounts.requireCount(draft.file, "choices", choices, draft.choiceCount());
        }
        if (type.isEmpty() && !hasChoices) {
            guessType();
        }
        if (type.equals("ctmc")) {
            draft.time = Draft.Time.STOCHASTIC;
            draft.races.set(0, draft.choiceCount());
        } else if (type.equals("ma")) {
            draft.time = Draft.Time.URGENT;
            int markovian = draft.actions.indexOf("!");
            for (int choice = 0; choice < draft.choiceCount(); choice++) {
                if (draft.action.getOrZero(choice) == markovian) {
                    draft.races.set(choice);
                    draft.action.setSparse(choice, 0);
                }
            }
        }
    }

    private void stateType(String word) {
        String stated = word.toLowerCase(Locale.ROOT);
        List<String> possible = !type.isEmpty() ? List.of(type) : hasChoices ? List.of("mdp") : List.of("dtmc", "ctmc");
        if (!possible.contains(stated)) {
            throw InputException.in(
                    draft.file,
                    OptionName.of("model-type", word) + " does not fit; the file holds: "
                            + String.join(" or ", possible));
        }
        type = stated;
    }

    /** A few rows that miss 1 are more likely slips in a DTMC than rates, so they do not make a CTMC. */
    private void guessType() {
        double[] values = draft.numbers.doubles();
        int moving = 0;
        int farFromOne = 0;
        for (int state = 0; state < states; state++) {
            int from = draft.firstBranch.get(draft.firstChoice.get(state));
            int to = draft.firstBranch.get(draft.firstChoice.get(state + 1));
            if (to > from + 1 || (to > from && draft.successor.get(from) != state)) {
                moving++;
                farFromOne += Math.abs(draft.roughSum(state, values) - 1) > FAR_FROM_ONE ? 1 : 0;
            }
        }
        type = 2L * farFromOne > moving ? "ctmc" : "dtmc";
        draft.sumHint = "; if the numbers are rates, give " + OptionName.of("model-type", "ctmc");
        draft.notes.add("the file does not say its type, and was read as a "
                + (type.equals("ctmc")
                        ? "CTMC, since most rows do not sum to 1"
                        : "DTMC; if its numbers are rates, give " + OptionName.of("model-type", "ctmc")));
    }

    private void readLine() {
        int state = lines.state(states);
        if (!storm && (lines.has(':') || !lines.more())) {
            readRow(state);
            return;
        }
        int choice = hasChoices ? lines.count("a choice") : 0;
        int next = lines.state(states);
        int weight = weight("");
        add(state, choice, next, weight, action());
    }

    /** PRISM's row form has a line for each choice: {@code state weight:next weight:next ... action}. */
    private void readRow(int state) {
        lastChoice = hasChoices && state == lastState ? lastChoice + 1 : 0;
        lastState = state;
        while (lines.has(':')) {
            int weight = weight(":");
            lines.expect(':');
            int next = lines.state(states);
            add(state, lastChoice, next, weight, 0);
        }
        if (lines.more() && draft.successor.size() > 0) {
            runs.relabel(action());
        }
    }

    /** Storm's automata open a choice with {@code state action}, where ! means rates, and go on with {@code * next p}. */
    private void readAutomatonLine() {
        if (!lines.accept('*')) {
            lastState = lines.state(states);
            runs.open(lastState, ++lastChoice, lines.token("an action or !", actions, ""), lines.lineNumber());
        } else if (lastState < 0) {
            throw lines.error("expected a state and an action before the first transition");
        } else {
            int next = lines.state(states);
            runs.addBranch(next, weight(""));
        }
    }

    private int weight(String stops) {
        return lines.token("a probability or rate", draft.numberTokens, stops);
    }

    private int action() {
        if (lines.seesDigit() && !storm) {
            throw lines.error("expected an action's name or the end of the line, not another number");
        }
        return lines.more() ? lines.token("an action", actions, "") : 0;
    }

    private void add(int state, int choice, int next, int weight, int action) {
        if (draft.successor.size() == branches) {
            throw lines.error("the header announces only " + branches + " transitions");
        }
        if (!runs.continues(state, choice)) {
            runs.open(state, choice, action, lines.lineNumber());
        } else if (action != runs.action()) {
            if (hasChoices) {
                throw lines.error(TransitionRuns.MIXED_ACTIONS);
            }
            runs.relabel(0);
        }
        runs.addBranch(next, weight);
    }
}
