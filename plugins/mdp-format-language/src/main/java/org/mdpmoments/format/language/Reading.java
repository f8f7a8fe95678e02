package org.mdpmoments.format.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.property.Property;
import org.mdpmoments.format.kit.property.Query;
import org.mdpmoments.format.kit.property.RewardChoice;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.language.explore.Description;
import org.mdpmoments.format.language.explore.Explorer;
import org.mdpmoments.format.language.explore.Network;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.model.Problem;

/** One reading of a file: explores as much of the model as the question needs. It runs on a {@link DeepStack}. */
final class Reading {
    private final String file;
    private final Description model;
    private final Symbols scope;
    private final ReadOptions options;

    Reading(String file, Description model, Symbols scope, ReadOptions options) {
        this.file = file;
        this.model = model;
        this.scope = scope;
        this.options = options;
    }

    LoadedModel answer(Property property, Explorer.Resources resources) {
        Network network = model.network();
        List<String> labelNames = options.everything() ? scope.labels().names() : List.of();
        Place whole = network.initial().place();
        defineBuiltInLabels(network, whole);
        Query query = new Query(property, scope);
        Optional<String> reward = chosenReward(property.reward());
        Map<String, Expr> labels = new LinkedHashMap<>();
        for (String name : labelNames) {
            labels.put(name, scope.operators().as(Type.BOOL, scope.labels().get(name, whole)));
        }
        Set<String> structures = new LinkedHashSet<>(options.everything() ? model.rewardNames() : List.of());
        reward.ifPresent(structures::add);
        Explorer.Request request = new Explorer.Request(
                options.keepsTargetChoices() ? Expr.of(false, whole) : query.end(),
                query.conditions(),
                labels,
                structures.stream().map(model::reward).toList(),
                property.outlastsTargets() && model.paysInDeadlocks());
        Explorer.Result explored = Explorer.explore(network, scope.operators(), request, resources);
        List<String> notes = new ArrayList<>(model.notes());
        notes.addAll(explored.notes());
        return query.pose(Problem.of(explored.model()), reward, explored.holds(), notes);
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
