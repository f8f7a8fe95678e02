package org.mdpmoments.format.explicit.drn;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.format.explicit.draft.AnnouncedCounts;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.input.Archive;
import org.mdpmoments.format.explicit.input.Opening;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.text.TextLines;
import org.mdpmoments.format.kit.text.TokenCache;
import org.mdpmoments.io.Source;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.store.Pool;

/** Reads the states, actions and transitions of a DRN file. */
final class DrnParser {
    static final String NO_LABEL = "__NOLABEL__";

    private static final int MAX_STRUCTURES = 10_000;
    private static final double RATE_TOLERANCE = 1e-4;

    private final TextLines lines;
    private final Draft draft;
    private final DrnHeader header;
    private final DrnComments comments = new DrnComments();
    private final TokenCache numbers;
    private final TokenCache actions;
    private final TokenCache labels;
    private final List<BitSet> labelSets = new ArrayList<>();
    private final Pool<String> labelNames = new Pool<>();
    private final IntList exitRates = new IntList();
    private final IntList tuple = new IntList();
    private int state = -1;

    private DrnParser(TextLines lines) throws IOException {
        this.lines = lines;
        draft = new Draft(lines.file());
        header = new DrnHeader(lines, draft);
        numbers = new TokenCache(text -> {
            Integer placeholder = header.placeholders.get(text);
            return placeholder == null ? draft.numbers.parse(text) : placeholder;
        });
        actions = new TokenCache(
                name -> name.equals(NO_LABEL) || (isChain() && name.equals("0")) ? 0 : draft.actions.indexOf(name));
        labels = new TokenCache(this::labelIndex);
    }

    static Draft read(Source source, Progress progress) throws IOException {
        // Storm compresses a DRN file by putting it in an archive.
        Reader text = Opening.isTarOf(source, "") ? Archive.textOfOnlyFile(source) : source.openText();
        try (TextLines lines = new TextLines(source.name(), text, progress)) {
            return new DrnParser(lines).read();
        }
    }

    private boolean isChain() {
        return header.type.endsWith("tmc");
    }

    private Draft read() throws IOException {
        Findings errors = new Findings(draft.file);
        while (lines.next()) {
            if (lines.accept("//")) {
                comments.read(lines, state);
                lines.skipLine();
                continue;
            }
            try {
                readLine();
                lines.expectEnd();
            } catch (InputException e) {
                errors.error(e);
            }
        }
        errors.throwErrors();
        draft.firstChoice.add(draft.firstBranch.size());
        draft.firstBranch.add(draft.successor.size());
        AnnouncedCounts.requireCount(draft.file, "states", header.states, draft.stateCount());
        if (header.choices >= 0 && !isChain()) {
            AnnouncedCounts.requireCount(draft.file, "choices", header.choices, draft.choiceCount());
        }
        if (draft.rewards.isEmpty()) {
            header.rewardNames(0).forEach(name -> draft.rewards.add(new Draft.Rewards(name)));
        }
        comments.addTo(draft);
        setTimes();
        if (header.fromPrism) {
            Collections.reverse(draft.rewards);
        }
        draft.rewardsAreOrdered = header.fromPrism || header.fromUs;
        if (header.fromPrism && isChain() && !draft.rewards.isEmpty()) {
            // No reward on any action is no sign of safety: it is what remains where each first transition pays 0.
            draft.notes.add(
                    "warning: in DRN, PRISM gives all transitions of a state of a chain the action reward of the"
                            + " first, and loses the others; if the model has action rewards, give the model itself");
        }
        return draft;
    }

    private void readLine() {
        if (lines.accept("state")) {
            readState();
        } else if (state < 0) {
            throw lines.error("expected the first state");
        } else if (lines.accept("action")) {
            int choice = openChoice();
            draft.action.setSparse(
                    choice, lines.more() && !lines.sees('[') ? lines.token("an action", actions, "") : 0);
            readRewards(Draft.Rewards::byChoice, choice);
        } else {
            if (draft.firstBranch.size() == draft.firstChoice.get(state)) {
                openChoice();
            }
            int next = lines.state(header.states);
            lines.expect(':');
            draft.weight.add(lines.token("a probability or rate", numbers, ""));
            draft.successor.add(next);
        }
    }

    private int openChoice() {
        if (isChain() && draft.firstBranch.size() > draft.firstChoice.get(state)) {
            throw lines.error("a state of a " + header.type.toUpperCase(Locale.ROOT) + " has only one action");
        }
        if (header.choices >= 0 && !isChain() && draft.firstBranch.size() == header.choices) {
            throw lines.error("the header announces only " + header.choices + " choices");
        }
        int last = draft.firstBranch.size() - 1;
        boolean lastIsEmpty =
                last >= draft.firstChoice.get(state) && draft.firstBranch.get(last) == draft.successor.size();
        draft.line.add(lines.lineNumber());
        draft.firstBranch.add(draft.successor.size());
        if (lastIsEmpty) {
            throw lines.error("the action before this one has no transitions");
        }
        return last + 1;
    }

    private void readState() {
        draft.firstChoice.add(draft.firstBranch.size());
        state++;
        if (lines.state(header.states) != state) {
            throw lines.error("expected state " + state + ", since states come in order");
        }
        if (header.type.equals("ma") || (header.type.equals("ctmc") && lines.sees('!'))) {
            lines.expect('!');
            exitRates.setSparse(state, lines.token("an exit rate", numbers, ""));
        } else if (lines.sees('!') || lines.sees('{')) {
            throw lines.error("a state of this type of model has no exit rate and no observation");
        }
        readRewards(Draft.Rewards::byState, state);
        while (lines.more()) {
            if (lines.sees('[')) {
                throw lines.error("rewards have to come before the labels");
            }
            int label = lines.sees('"') ? labelIndex(lines.quoted()) : lines.token("a label", labels, "");
            labelSets.get(label).set(state);
        }
    }

    private int labelIndex(String name) {
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw lines.error("a label cannot have a control character");
        }
        int index = labelNames.indexOf(name);
        if (index >= AnnouncedCounts.MAX_LABELS) {
            throw lines.error("there are more than " + AnnouncedCounts.MAX_LABELS + " labels");
        }
        if (index == labelSets.size()) {
            labelSets.add(draft.label(name));
        }
        return index;
    }

    /** Reads {@code [r1, r2, ...]}, if it comes next, into this part of each structure. */
    private void readRewards(Function<Draft.Rewards, IntList> part, int position) {
        if (!lines.accept('[')) {
            return;
        }
        int count = 0;
        do {
            tuple.setSparse(count++, lines.token("a reward", numbers, ",]"));
        } while (count < MAX_STRUCTURES && lines.accept(','));
        lines.expect(']');
        if (draft.rewards.isEmpty()) {
            header.rewardNames(count).forEach(name -> draft.rewards.add(new Draft.Rewards(name)));
        }
        if (count != draft.rewards.size()) {
            throw lines.error("expected " + draft.rewards.size() + " rewards, one for each structure, not " + count);
        }
        for (int structure = 0; structure < count; structure++) {
            part.apply(draft.rewards.get(structure)).setSparse(position, tuple.getOrZero(structure));
        }
    }

    /** A CTMC's transitions are rates. An automaton's are probabilities, and a state's exit rate is its first action's. */
    private void setTimes() {
        if (header.type.equals("ctmc")) {
            draft.time = Draft.Time.STOCHASTIC;
            draft.races.set(0, draft.choiceCount());
            checkExitRates();
        } else if (header.type.equals("ma")) {
            draft.time = Draft.Time.URGENT;
            for (int timed = 0; timed < draft.stateCount(); timed++) {
                if (draft.firstChoice.get(timed) < draft.firstChoice.get(timed + 1)) {
                    draft.exitRate.setSparse(draft.firstChoice.get(timed), exitRates.getOrZero(timed));
                }
            }
        }
    }

    private void checkExitRates() {
        double[] values = draft.numbers.doubles();
        Findings errors = new Findings(draft.file);
        for (int source = 0; source < draft.stateCount(); source++) {
            double stated = values[exitRates.getOrZero(source)];
            double sum = draft.roughSum(source, values);
            if (stated != 0 && Math.abs(sum - stated) > RATE_TOLERANCE * stated) {
                errors.error(draft.error(
                        draft.firstChoice.get(source),
                        "the rates of state " + source + " sum to " + (float) sum + ", but its exit rate is "
                                + stated));
            }
        }
        errors.throwErrors();
    }
}
