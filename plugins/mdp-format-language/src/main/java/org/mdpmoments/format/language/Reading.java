package org.mdpmoments.format.language;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.property.Inquiry;
import org.mdpmoments.format.kit.property.Property;
import org.mdpmoments.format.kit.property.Query;
import org.mdpmoments.format.kit.property.RewardChoice;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.language.explore.Description;
import org.mdpmoments.format.language.explore.Explorer;
import org.mdpmoments.format.language.explore.Network;
import org.mdpmoments.format.language.explore.RewardRule;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Problem;

/** One reading of a file: explores as much of the model as the question needs. It runs on a {@link DeepStack}. */
final class Reading {
    private final String file;
    private final Description model;
    private final Inquiry inquiry;
    private final Symbols scope;
    private final ReadOptions options;

    Reading(String file, Description model, Inquiry inquiry, ReadOptions options) {
        this.file = file;
        this.model = model;
        this.inquiry = inquiry;
        this.scope = inquiry.scope();
        this.options = options;
    }

    LoadedModel answer(Explorer.Resources resources) {
        Property property = inquiry.choose(model.properties());
        Network network = model.network();
        List<String> labelNames = options.everything() ? scope.labels().names() : List.of();
        Place whole = network.initial().place();
        defineBuiltInLabels(network, whole);
        Query query = inquiry.resolve(property);
        Optional<String> reward = chosenReward(property.reward());
        Map<String, Expr> labels = new LinkedHashMap<>();
        for (String name : labelNames) {
            labels.put(name, scope.operators().as(Type.BOOL, scope.labels().get(name, whole)));
        }
        Set<String> structures = new LinkedHashSet<>(options.everything() ? model.rewardNames() : List.of());
        reward.ifPresent(structures::add);
        List<RewardRule> rules = structures.stream().map(model::reward).toList();
        int chosen = reward.map(List.copyOf(structures)::indexOf).orElse(-1);
        List<Expr> conditions = new ArrayList<>(query.conditions());
        if (PayTargets.isAsked(options)) {
            Expr target = conditions.get(0);
            Operators operators = scope.operators();
            conditions.add(chosen < 0 ? target : rules.get(chosen).paysIn(target, operators));
            rules = rules.stream()
                    .map(rule -> rule.payingOnArrival(target, operators))
                    .toList();
        }
        Explorer.Request request = new Explorer.Request(
                options.keepsTargetChoices() ? Expr.of(false, whole) : query.end(),
                conditions,
                labels,
                rules,
                chosen,
                property.outlastsTargets() && model.paysInDeadlocks());
        Explorer.Result explored = Explorer.explore(network, scope.operators(), request, resources);
        if (rules.isEmpty()
                || property.reward().isClock()
                || explored.holds().get(conditions.size() - 1).isEmpty()) {
            PayTargets.noteNothingPaid(options);
        }
        List<String> notes = new ArrayList<>(model.notes());
        notes.addAll(explored.notes());
        BitSet paying = model.paysInDeadlocks() ? explored.payingDeadlocks() : new BitSet();
        return query.pose(Problem.of(explored.model()), reward, explored.holds(), paying, notes);
    }

    private void defineBuiltInLabels(Network network, Place whole) {
        if (!scope.labels().has("init")) {
            scope.labels().define("init", network.initial());
        }
        if (!scope.labels().has("deadlock")) {
            scope.labels().define("deadlock", whole, () -> network.deadlock(scope.operators(), whole));
        }
    }

    /** A choice that is left open is refused before a long exploration, and not after it. */
    private Optional<String> chosenReward(RewardChoice choice) {
        List<String> names = model.rewardNames();
        if (choice.kind() == RewardChoice.Kind.ONLY && names.size() > 1 && !options.everything()) {
            throw InputException.in(
                    file,
                    "the model has several reward structures; choose one (" + OptionName.of("reward")
                            + ") or count steps (" + OptionName.of("steps") + "): " + String.join(", ", names));
        }
        return choice.among(names, true);
    }
}
