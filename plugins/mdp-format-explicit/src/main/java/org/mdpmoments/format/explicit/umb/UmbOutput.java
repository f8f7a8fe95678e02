package org.mdpmoments.format.explicit.umb;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.explicit.draft.Draft;
import org.mdpmoments.format.explicit.input.FileNames;
import org.mdpmoments.format.explicit.output.Flattening;
import org.mdpmoments.format.explicit.output.LegalNames;
import org.mdpmoments.format.explicit.output.OutputFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.numerics.store.IntList;

/** The content of a UMB archive. The index and the list of binary files are made together, so that they agree. */
final class UmbOutput {
    private static final OutputFormat FORMAT =
            new OutputFormat("UMB", Set.of(OutputFormat.Ability.values()), UnaryOperator.identity());

    private final Draft draft;
    private final UmbType type;
    private final UmbFiles files;
    private final JsonGenerator json;
    private final int states;

    private UmbOutput(Draft draft, JsonGenerator json) {
        this.draft = draft;
        this.json = json;
        type = UmbType.holding(draft.usedNumbers());
        if (type.bits() > UmbType.MAX_BITS) {
            throw InputException.in(draft.file, "not written: a number needs more than " + UmbType.MAX_BITS + " bits");
        }
        files = new UmbFiles(draft.numbers, type);
        states = draft.stateCount();
    }

    static List<String> write(LoadedModel model, Path file) throws IOException {
        Draft draft = Flattening.of(model, file, FORMAT);
        ByteArrayOutputStream index = new ByteArrayOutputStream();
        UmbOutput output;
        try (JsonGenerator json = new JsonFactory().createGenerator(index).useDefaultPrettyPrinter()) {
            output = new UmbOutput(draft, json);
            output.describe();
        }
        OutputFiles.write(file, out -> {
            if (FileNames.packing(file).isEmpty()) {
                GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
                output.files.write(index.toByteArray(), packed);
                packed.finish();
            } else {
                output.files.write(index.toByteArray(), out);
            }
        });
        if (draft.hasBranchRewards() && !draft.isChain()) {
            draft.notes.add(
                    0, "warning: some rewards differ between the outcomes of a choice; PRISM ignores them on import");
        }
        if (!output.type.equals(UmbType.DOUBLE)) {
            draft.notes.add(
                    0, "doubles would round, so the numbers are fractions, which PRISM imports only with -exact");
        }
        return draft.notes;
    }

    private void describe() throws IOException {
        json.writeStartObject();
        json.writeNumberField("format-version", 1);
        json.writeNumberField("format-revision", 0);
        json.writeObjectFieldStart("file-data");
        json.writeStringField("tool", "mdp-moments");
        json.writeEndObject();
        transitionSystem();
        json.writeObjectFieldStart("annotations");
        labels();
        rewards();
        names();
        json.writeEndObject();
        if (!draft.valuations.variables().isEmpty()) {
            valuations();
        }
        json.writeEndObject();
    }

    private void transitionSystem() throws IOException {
        boolean decisions = !draft.isChain() || draft.time == Draft.Time.URGENT;
        List<String> actions = draft.actions.size() > 1 ? draft.actions.toList() : List.of();
        json.writeObjectFieldStart("transition-system");
        json.writeStringField(
                "time",
                switch (draft.time) {
                    case DISCRETE -> "discrete";
                    case STOCHASTIC -> "stochastic";
                    case URGENT -> "urgent-stochastic";
                });
        json.writeNumberField("#players", decisions ? 1 : 0);
        json.writeNumberField("#states", states);
        json.writeNumberField("#initial-states", draft.label(Draft.INIT).cardinality());
        json.writeNumberField("#choices", draft.choiceCount());
        json.writeNumberField("#choice-actions", actions.size());
        json.writeNumberField("#branches", draft.successor.size());
        branchActions(!decisions && draft.hasParallelBranches());
        json.writeNumberField("#observations", 0);
        type("branch-probability-type", type);
        if (decisions) {
            files.integers(UmbParser.STATE_TO_CHOICES, states + 1, Long.BYTES, draft.firstChoice::get);
        }
        files.integers(UmbParser.CHOICE_TO_BRANCHES, draft.choiceCount() + 1, Long.BYTES, draft.firstBranch::get);
        files.integers(UmbParser.TARGETS, draft.successor.size(), Long.BYTES, draft.successor::get);
        files.numbers(UmbParser.PROBABILITIES, draft.successor.size(), draft.weight::getOrZero);
        files.bits(UmbParser.INITIAL, states, draft.label(Draft.INIT)::get);
        IntUnaryOperator exitRate = state -> draft.exitRate.getOrZero(draft.firstChoice.get(state));
        if (draft.time != Draft.Time.DISCRETE) {
            type("exit-rate-type", type);
            files.numbers(UmbParser.EXIT_RATES, states, exitRate);
        }
        if (draft.time == Draft.Time.URGENT) {
            files.bits(UmbParser.MARKOVIAN, states, state -> exitRate.applyAsInt(state) != 0);
        }
        if (!actions.isEmpty()) {
            files.integers("actions/choices/values.bin", draft.choiceCount(), Integer.BYTES, draft.action::getOrZero);
            files.strings("actions/choices/", actions);
        }
        json.writeEndObject();
    }

    /** PRISM merges the parallel branches of a chain, and mixes up their rewards, unless their actions differ. */
    private void branchActions(boolean needed) throws IOException {
        IntList ranks = new IntList();
        int actions = 0;
        for (int choice = 0; needed && choice < draft.choiceCount(); choice++) {
            for (int branch = draft.firstBranch.get(choice) + 1; branch < draft.firstBranch.get(choice + 1); branch++) {
                if (draft.successor.get(branch) == draft.successor.get(branch - 1)) {
                    ranks.setSparse(branch, ranks.getOrZero(branch - 1) + 1);
                    actions = Math.max(actions, ranks.getOrZero(branch) + 1);
                }
            }
        }
        json.writeNumberField("#branch-actions", actions);
        if (needed) {
            files.integers("actions/branches/values.bin", draft.successor.size(), Integer.BYTES, ranks::getOrZero);
        }
    }

    private void type(String field, UmbType of) throws IOException {
        json.writeObjectFieldStart(field);
        json.writeStringField("type", of.name());
        json.writeNumberField("size", of.bits());
        json.writeEndObject();
    }

    /** Opens an annotation, which the caller closes. */
    private void annotation(String id, String alias, List<String> entities, UmbType of) throws IOException {
        json.writeObjectFieldStart(id);
        json.writeStringField("alias", alias);
        json.writeFieldName("applies-to");
        json.writeArray(entities.toArray(String[]::new), 0, entities.size());
        type("type", of);
    }

    /** Identifiers are parts of file names, which have few letters and little room. */
    private static LegalNames identifiers() {
        UnaryOperator<String> rule = name -> OutputFormat.identifier(name.substring(0, Math.min(name.length(), 40)))
                .toLowerCase(Locale.ROOT);
        return new LegalNames(new OutputFormat(FORMAT.name(), Set.of(), rule), List.of());
    }

    private void labels() throws IOException {
        LegalNames ids = identifiers();
        json.writeObjectFieldStart("aps");
        for (Map.Entry<String, BitSet> label : draft.labels.entrySet()) {
            if (!label.getKey().equals(Draft.INIT)) {
                String id = ids.of(label.getKey());
                annotation(id, label.getKey(), List.of("states"), new UmbType("bool", 1));
                json.writeEndObject();
                files.bits(UmbParser.valuesFile("aps", id, "states"), states, label.getValue()::get);
            }
        }
        json.writeEndObject();
    }

    private void rewards() throws IOException {
        if (draft.rewards.isEmpty()) {
            return;
        }
        LegalNames ids = identifiers();
        json.writeObjectFieldStart("rewards");
        for (Draft.Rewards rewards : draft.rewards) {
            String id = ids.of(rewards.name());
            List<String> entities = new ArrayList<>();
            List<IntList> parts = List.of(rewards.byState(), rewards.byChoice(), rewards.byBranch());
            List<Integer> counts = List.of(states, draft.choiceCount(), draft.successor.size());
            boolean allZero = parts.stream().allMatch(part -> part.size() == 0);
            for (int i = 0; i < parts.size(); i++) {
                if (parts.get(i).size() > 0 || (allZero && i == 0)) {
                    String entity = UmbParser.ENTITIES.get(i);
                    entities.add(entity);
                    files.numbers(UmbParser.valuesFile("rewards", id, entity), counts.get(i), parts.get(i)::getOrZero);
                }
            }
            annotation(id, rewards.name(), entities, type);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void names() throws IOException {
        List<String> names = draft.stateNames;
        if (names == null) {
            return;
        }
        json.writeObjectFieldStart(UmbParser.NAMES_GROUP);
        annotation(UmbParser.NAMES_ID, UmbParser.NAMES_ID, List.of("states"), new UmbType("string", Long.SIZE));
        json.writeNumberField("#strings", states);
        json.writeEndObject();
        json.writeEndObject();
        String folder = UmbParser.folder(UmbParser.NAMES_GROUP, UmbParser.NAMES_ID, "states");
        files.integers(folder + "values.bin", states, Long.BYTES, state -> state);
        files.strings(folder, names);
    }

    /** Each variable takes whole bytes, which is simple to write and packs nearly as well. */
    private void valuations() throws IOException {
        List<String> variables = draft.valuations.variables();
        int[] widths = new int[variables.size()];
        json.writeObjectFieldStart("valuations");
        json.writeObjectFieldStart("states");
        json.writeBooleanField("unique", true);
        json.writeArrayFieldStart("classes");
        json.writeStartObject();
        json.writeArrayFieldStart("variables");
        for (int variable = 0; variable < widths.length; variable++) {
            int magnitudes = 0;
            for (int state = 0; state < states; state++) {
                magnitudes |= Math.abs(integer(state, variable));
            }
            widths[variable] = (Integer.SIZE - Integer.numberOfLeadingZeros(magnitudes)) / Byte.SIZE + 1;
            boolean truth = draft.valuations.value(0, variable) instanceof Boolean;
            json.writeStartObject();
            json.writeStringField("name", variables.get(variable));
            type("type", truth ? new UmbType("bool", 1) : new UmbType("int", Byte.SIZE * widths[variable]));
            json.writeEndObject();
            if (truth) {
                json.writeStartObject();
                json.writeNumberField("padding", Byte.SIZE - 1);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndArray();
        json.writeEndObject();
        json.writeEndObject();
        files.add(
                "valuations/states/valuations.bin",
                (long) states * Arrays.stream(widths).sum(),
                out -> {
                    for (int state = 0; state < states; state++) {
                        for (int variable = 0; variable < widths.length; variable++) {
                            out.integer(integer(state, variable), widths[variable]);
                        }
                    }
                });
    }

    private int integer(int state, int variable) {
        Object value = draft.valuations.value(state, variable);
        return value instanceof Rational number ? (int) number.doubleValue() : Objects.equals(value, true) ? 1 : 0;
    }
}
