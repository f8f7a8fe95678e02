package org.mdpmoments.format.arrays.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.text.JsonValue;
import org.mdpmoments.io.Source;
import org.mdpmoments.numerics.store.IntList;

/**
 * Gymnasium's table as the JSON has it: {@code {state: {action: [[probability, next, reward, done], ...]}}}. It is
 * streamed into three ints an outcome, where the kit's JSON tree would keep five objects and their texts.
 */
final class GymnasiumTable {
    /** The index of a reward of minus infinity, which forbids an action. */
    static final int FORBIDDEN = -1;

    private static final int MAX_TEXT = 10_000;
    private static final int MAX_REMEMBERED = 1 << 16;
    private static final int BYTES_PER_OUTCOME = 88;
    private static final String OUTCOME = "an outcome, [probability, next state, reward, done]";

    /** The states, in the order in which they are first mentioned. */
    final List<State> states = new ArrayList<>();

    // By outcome: indices into the numbers and the states, and whether it ends the run.
    final IntList probabilities = new IntList();
    final IntList rewards = new IntList();
    private final IntList successors = new IntList();
    final BitSet done = new BitSet();

    /** The probabilities and rewards. */
    final List<Rational> numbers = new ArrayList<>();

    /** The states that have a key, in the order of the file. */
    final List<State> listed = new ArrayList<>();

    private final JsonParser parser;
    private final Findings findings;
    private final Map<String, State> statesByName = new HashMap<>();

    private final Map<String, Integer> numbersByText = new HashMap<>();
    private long items;

    /** An action of a state, with its outcomes from {@code first} to before {@code end}. */
    record Action(String name, int first, int end, int line) {}

    record State(int id, String name, List<Action> actions) {}

    @FunctionalInterface
    private interface Member {
        void read(String key) throws IOException;
    }

    private GymnasiumTable(JsonParser parser, Findings findings) {
        this.parser = parser;
        this.findings = findings;
    }

    static GymnasiumTable read(Source source, Findings findings) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(MAX_TEXT)
                        .maxNameLength(MAX_TEXT)
                        .maxNumberLength(MAX_TEXT)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(source.openText())) {
            GymnasiumTable table = new GymnasiumTable(parser, findings);
            try {
                table.readStates();
            } catch (JsonProcessingException e) {
                throw table.error("it is not valid JSON, as json.dump writes it: "
                        + JsonValue.withoutInternals(e.getOriginalMessage()));
            }
            return table;
        }
    }

    Rational probability(int outcome) {
        return numbers.get(probabilities.get(outcome));
    }

    State next(int outcome) {
        return states.get(successors.get(outcome));
    }

    boolean forbids(int outcome) {
        return rewards.get(outcome) == FORBIDDEN;
    }

    Rational reward(int outcome) {
        return numbers.get(rewards.get(outcome));
    }

    private void readStates() throws IOException {
        parser.nextToken();
        members("the states", name -> {
            State state = state(name);
            listed.add(state);
            members("the actions of state " + name, action -> readAction(state, action));
        });
        if (parser.nextToken() != null) {
            throw error("expected the end of the file");
        }
        if (listed.isEmpty()) {
            throw error("there are no states");
        }
    }

    /** Reads an object, or a list, whose keys are then the positions. */
    private void members(String what, Member member) throws IOException {
        boolean keyed = parser.currentToken() == JsonToken.START_OBJECT;
        if (!keyed && parser.currentToken() != JsonToken.START_ARRAY) {
            throw error("expected " + what
                    + ", as in Gymnasium's {state: {action: [[probability, next state, reward, done], ...]}}");
        }
        for (int position = 0; !parser.nextToken().isStructEnd(); position++) {
            findings.requireMemory(++items, BYTES_PER_OUTCOME);
            String key = keyed ? parser.currentName() : Integer.toString(position);
            if (keyed) {
                parser.nextToken();
            }
            member.read(key);
        }
    }

    private State state(String name) {
        return statesByName.computeIfAbsent(name, added -> {
            states.add(new State(states.size(), added, new ArrayList<>(0)));
            return states.get(states.size() - 1);
        });
    }

    private void readAction(State state, String name) throws IOException {
        int first = successors.size();
        int line = parser.currentTokenLocation().getLineNr();
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw error("expected a list of outcomes, each [probability, next state, reward, done]");
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            readOutcome();
        }
        state.actions.add(new Action(name, first, successors.size(), line));
    }

    private void readOutcome() throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            throw error("expected " + OUTCOME);
        }
        int outcome = successors.size();
        if (Integer.bitCount(outcome) == 1) {
            findings.requireMemory(outcome, BYTES_PER_OUTCOME);
        }
        probabilities.add(number(field()));
        String next = field();
        boolean wholeFloat = next.endsWith(".0") && parser.currentToken().isNumeric();
        successors.add(state(wholeFloat ? next.substring(0, next.length() - 2) : next).id);
        String reward = field();
        rewards.add(reward.equals("-Infinity") ? FORBIDDEN : number(reward));
        done.set(
                outcome,
                switch (field()) {
                    case "true", "True", "1", "1.0" -> true;
                    case "false", "False", "0", "0.0" -> false;
                    default -> throw error("expected true or false for done");
                });
        if (parser.nextToken() != JsonToken.END_ARRAY) {
            throw error("expected only four values in " + OUTCOME);
        }
    }

    /** NumPy's scalars reach JSON as numbers or as strings, by the {@code default} that json.dump was given. */
    private String field() throws IOException {
        if (!parser.nextToken().isScalarValue() || parser.currentToken() == JsonToken.VALUE_NULL) {
            throw error("expected four plain values in " + OUTCOME);
        }
        return parser.getText();
    }

    private int number(String text) {
        Integer known = numbersByText.get(text);
        if (known != null) {
            return known;
        }
        try {
            numbers.add(Rational.parse(text));
            if (numbersByText.size() < MAX_REMEMBERED) {
                numbersByText.put(text, numbers.size() - 1);
            }
        } catch (NumberFormatException e) {
            String cause = String.valueOf(e.getMessage());
            findings.error(
                    parser.currentTokenLocation().getLineNr(),
                    cause.length() > 200 ? cause.substring(0, 200) + "..." : cause);
            numbers.add(Rational.ZERO);
        }
        return numbers.size() - 1;
    }

    private InputException error(String cause) {
        JsonLocation at = parser.currentLocation();
        return new InputException(
                findings.file() + ", line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + cause);
    }
}
