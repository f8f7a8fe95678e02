package org.mdpmoments.format.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

/** Reads a model from a table with one row for each outcome. */
public final class TableReader implements ModelReader {
    public TableReader() {}

    @Override
    public String id() {
        return "table";
    }

    @Override
    public List<String> extensions() {
        return List.of("csv");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        ModelBuilder builder = Model.builder();
        Set<String> columns = new HashSet<>();
        Set<String> active = new HashSet<>();
        PlainRows.read(source, row -> {
            columns.addAll(row.getHeader());
            String lump =
                    row.findField("reward").or(() -> row.findField("cost")).orElse("0");
            String rate = row.findField("reward_rate")
                    .or(() -> row.findField("cost_rate"))
                    .orElse("0");
            Reward reward = new Reward(RewardText.parse(lump), Rational.parse(rate));
            String state = row.getField("state");
            String next = row.getField("next");
            String action = PlainRows.name(row, "action");
            if (!state.equals(next) || !reward.equals(Reward.ZERO)) {
                active.add(state);
            }
            if (columns.contains("rate")) {
                builder.addRate(state, action, next, Rational.parse(row.getField("rate")), reward);
            } else {
                builder.add(state, action, next, Rational.parse(row.getField("probability")), reward);
            }
        });
        Model model = builder.build();
        BitSet resting = new BitSet();
        for (int state = 0; state < model.stateCount(); state++) {
            resting.set(state, !active.contains(model.stateName(state)));
        }
        Problem problem = Problem.of(model).withTarget(resting);
        if (options.target().isPresent()) {
            problem = problem.withTarget(options.target().get().split(",", -1));
        }
        boolean cost = columns.contains("cost") || columns.contains("cost_rate");
        if (options.steps() || !(cost || columns.contains("reward") || columns.contains("reward_rate"))) {
            problem = problem.withSteps();
        }
        List<String> targets =
                problem.target().stream().mapToObj(model::stateName).toList();
        return new LoadedModel(
                problem.withDirection(cost ? Direction.MIN : Direction.MAX),
                !targets.isEmpty(),
                false,
                List.of("targets: " + targets));
    }
}
