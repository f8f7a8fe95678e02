package org.mdpmoments.format.kit.property;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mdpmoments.format.kit.expression.DeepStack;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RewardStructure;

/** The question for a format that lists its states. It is read first, so that the reader can skip what it does not need. */
public final class ListedInquiry {
    private final Place whole;
    private final ReadOptions options;
    private final Inquiry inquiry;
    private final Property property;

    public ListedInquiry(String file, ReadOptions options) throws IOException {
        this.whole = Place.whole(file);
        this.options = options;
        inquiry = new Inquiry(file, options);
        property = DeepStack.call(() -> inquiry.choose(Map.of()));
    }

    public Property property() {
        return property;
    }

    /** Whether a property was chosen, and not a target and a reward. */
    public boolean isProperty() {
        return !property.reward().place().isWhole();
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether a reader has to fill in this structure. It lists the others too, but may leave them empty. */
    public boolean mayNeed(String structure) {
        return options.everything() || property.reward().mayMean(structure);
    }

    /**
     * Evaluates the question's conditions on the model, for {@link Query#pose}.
     *
     * @param names the names of the states, which then serve as labels; none if they are only numbered
     * @param poser gets the question, and for each of its conditions the states in which it holds
     */
    public LoadedModel pose(
            Problem usual,
            Valuations valuations,
            List<String> names,
            BiFunction<Query, List<BitSet>, LoadedModel> poser)
            throws IOException {
        Model model = usual.model();
        Symbols scope = inquiry.scope();
        ListedStates states = new ListedStates(model, scope, whole);
        states.variables(valuations);
        states.label("init", () -> Set.copyOf(usual.start().keySet())::contains);
        states.label("deadlock", () -> state -> model.choiceCount(state) == 0);
        for (int i = 0; i < names.size(); i++) {
            int named = i;
            if (!scope.labels().has(names.get(i))
                    || names.get(i).equals("init")
                    || names.get(i).equals("deadlock")) {
                states.label(names.get(i), () -> state -> state == named);
            }
        }
        model.labelNames().forEach(name -> states.label(name, () -> model.label(name)::get));
        options.target()
                .map(String::strip)
                .filter(target ->
                        target.matches("[0-9,\\s]++") && !model.labelNames().contains(target))
                .ifPresent(target -> states.label(target, () -> numbered(target, model)::get));
        return DeepStack.call(() -> {
            Query query = inquiry.resolve(property);
            return poser.apply(query, states.satisfying(query.conditions()));
        });
    }

    /** The same for a model that has only the names of its states, and its reward structures in no special order. */
    public LoadedModel pose(LoadedModel loaded) throws IOException {
        Model model = loaded.model();
        List<String> names = IntStream.range(0, model.stateCount())
                .mapToObj(model::stateName)
                .toList();
        List<String> rewards =
                model.rewardStructures().stream().map(RewardStructure::name).toList();
        Optional<String> reward = property.reward().among(rewards, false);
        return pose(
                loaded.problem(),
                new NamedValuations(names),
                names,
                (query, holds) -> query.pose(loaded.problem(), reward, holds, new BitSet(), loaded.notes()));
    }

    private BitSet numbered(String list, Model model) {
        BitSet states = new BitSet();
        for (String part : list.split(",", -1)) {
            String number = part.strip();
            if (!number.matches("[0-9]{1,9}") || Integer.parseInt(number) >= model.stateCount()) {
                throw whole.error("in the target " + list + ": expected a state from 0 to " + (model.stateCount() - 1));
            }
            states.set(Integer.parseInt(number));
        }
        return states;
    }
}
