package org.mdpmoments.format.kit.outcome;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;

/** Adds the rewards that the options bring from other files: of states, of transitions, and offspring. */
final class SideRewards {
    static final String OFFSPRING = "offspring";

    private final Outcomes model;
    private final Findings findings;
    private final ReadOptions options;
    private final Map<String, Outcomes> atHand;

    private final Map<String, Set<String>> fed = new LinkedHashMap<>(); // by option, the names of the payoffs

    @FunctionalInterface
    private interface Reading<T> {
        T read(SideFormat format, Source source) throws IOException;
    }

    /** The matrices at hand, by option, are those that the model's own file holds. */
    SideRewards(Outcomes model, ReadOptions options, Map<String, Outcomes> atHand) {
        this.model = model;
        this.options = options;
        this.atHand = atHand;
        findings = model.findings;
    }

    void addAll() {
        options.value(OutcomeOptions.REWARD_MATRIX)
                .ifPresent(file -> addRewardMatrix(matrix(OutcomeOptions.REWARD_MATRIX, file)));
        options.value(OutcomeOptions.STATE_REWARDS).ifPresent(file -> {
            if (model.payoffs.stream().anyMatch(payoff -> !payoff.byState.isEmpty())) {
                throw findings.fatal("the matrix has a column of state rewards, so "
                        + OptionName.of(OutcomeOptions.STATE_REWARDS) + " cannot be given too");
            }
            read(file, (format, source) -> format.stateRewards(source, model, options))
                    .forEach(this::addStateRewards);
        });
        options.value(OutcomeOptions.OFFSPRING).ifPresent(file -> addOffspring(matrix(OutcomeOptions.OFFSPRING, file)));
    }

    /** Tells of each file that adds to none of the rewards that are collected. */
    void noteUncollected(List<Payoff> collected) {
        fed.forEach((option, names) -> {
            if (collected.stream().noneMatch(payoff -> names.contains(payoff.name))) {
                options.noteUnused(option, "it gives " + Shown.list(names) + ", which the question does not collect");
            }
        });
    }

    private Payoff feed(String option, Payoff payoff) {
        fed.computeIfAbsent(option, unused -> new LinkedHashSet<>()).add(payoff.name);
        return payoff;
    }

    private static <T> T read(String file, Reading<T> reading) {
        try {
            Source source = Source.of(Path.of(file));
            SideFormat format = ServiceLoader.load(SideFormat.class, SideFormat.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .filter(candidate -> candidate.claim(source) > 0)
                    .max(Comparator.comparingInt(candidate -> candidate.claim(source)))
                    .orElseThrow(() -> InputException.in(file, "no installed format reads such a file"));
            return reading.read(format, source);
        } catch (IOException | InvalidPathException e) {
            String cause = e instanceof NoSuchFileException ? "no such file" : e.getMessage();
            throw new InputException(file + ": cannot be read: " + cause, e);
        }
    }

    private Outcomes matrix(String option, String file) {
        Outcomes matrix = atHand.containsKey(option)
                ? atHand.get(option)
                : read(file, (format, source) -> format.matrix(source, options));
        for (int cell = 0; cell < matrix.size(); cell++) {
            if (matrix.weightOf(cell) == null) {
                matrix.findings.error(
                        matrix.line(cell), matrix.weightFaults.getOrDefault(matrix.weight.get(cell), "C is no amount"));
            }
        }
        matrix.findings.throwErrors();
        return matrix;
    }

    /** The model's state for each state of the matrix. */
    private int[] pair(Outcomes matrix) {
        int size = matrix.states.size();
        if (matrix.areNumbered) {
            if (!model.layout.isMatrix() || size != model.states.size()) {
                throw matrix.findings.fatal("a matrix without names needs a model that is a matrix of its size; it has "
                        + size + " states and the model " + model.states.size() + ", so name its rows and columns");
            }
            return IntStream.range(0, size).toArray();
        }
        int[] states = matrix.states.stream().mapToInt(model::findState).toArray();
        for (int state = 0; state < size; state++) {
            if (states[state] < 0) {
                matrix.findings.error(0, model.unknownState("state", matrix.states.get(state)));
            }
        }
        matrix.findings.throwErrors();
        return states;
    }

    /** State rewards add to the table's own of the same name or kind, and else are a structure by themselves. */
    private void addStateRewards(Payoff read) {
        boolean unstated = read.name.isEmpty();
        Direction direction = unstated && model.payoffs.size() == 1 ? model.payoffs.get(0).direction : read.direction;
        String kind = direction == Direction.MIN ? "cost" : "reward";
        String name = unstated ? kind : read.name;
        Payoff payoff = find(own -> own.name.equals(name))
                .or(() -> find(own -> name.equals(kind) && own.direction == direction && own.byState.isEmpty()))
                .orElseGet(() -> added(name, direction));
        feed(OutcomeOptions.STATE_REWARDS, payoff).byState.putAll(read.byState);
    }

    private Optional<Payoff> find(Predicate<Payoff> test) {
        return model.payoffs.stream().filter(test).findFirst();
    }

    private Payoff added(String name, Direction direction) {
        model.payoffs.add(new Payoff(name, direction));
        return model.payoffs.get(model.payoffs.size() - 1);
    }

    private void addRewardMatrix(Outcomes matrix) {
        if (model.payoffs.stream().anyMatch(payoff -> payoff.lump.size() > 0)) {
            throw findings.fatal("the model has rewards of its own, so " + OptionName.of(OutcomeOptions.REWARD_MATRIX)
                    + " cannot be given too");
        }
        int[] states = pair(matrix);
        Map<Long, Integer> amounts = new HashMap<>();
        Map<Rational, Integer> distinct = new HashMap<>();
        for (int cell = 0; cell < matrix.size(); cell++) {
            Rational value = Objects.requireNonNull(matrix.weightOf(cell));
            if (value.isZero()) {
                continue;
            }
            if (model.areRates() && matrix.isLoop(cell)) {
                throw matrix.findings.fatal(
                        matrix.line(cell),
                        "in continuous time no jump pays the diagonal; a reward for each unit of time goes in "
                                + OptionName.of(OutcomeOptions.STATE_REWARDS));
            }
            amounts.put(
                    key(states[matrix.source.get(cell)], states[matrix.next.get(cell)]),
                    distinct.computeIfAbsent(value, model::addAmount));
        }
        // It adds to a matrix's one column of state rewards, as transition costs add to those of a cycle.
        boolean cost = options.reward().filter("cost"::equals).isPresent();
        Payoff payoff = find(own ->
                        model.payoffs.size() == 1 || options.reward().equals(Optional.of(own.name)))
                .orElseGet(() -> added(options.reward().orElse("reward"), cost ? Direction.MIN : Direction.MAX));
        feed(OutcomeOptions.REWARD_MATRIX, payoff);
        int zero = model.addAmount(Rational.ZERO);
        for (int outcome = 0; outcome < model.size(); outcome++) {
            payoff.lump.add(amounts.getOrDefault(key(model.source.get(outcome), model.next.get(outcome)), zero));
        }
    }

    private static long key(int from, int to) {
        return (long) from * Integer.MAX_VALUE + to;
    }

    private void addOffspring(Outcomes matrix) {
        if (model.areContinuous()) {
            throw findings.fatal(OptionName.of(OutcomeOptions.OFFSPRING) + " needs a model in discrete time");
        }
        int[] states = pair(matrix);
        Map<Integer, Rational> means = new HashMap<>();
        for (int cell = 0; cell < matrix.size(); cell++) {
            Rational value = Objects.requireNonNull(matrix.weightOf(cell));
            if (value.signum() < 0) {
                throw matrix.findings.fatal(matrix.line(cell), "the fertility " + Shown.number(value) + " is negative");
            }
            means.merge(states[matrix.source.get(cell)], value, Rational::add);
        }
        Payoff payoff = feed(OutcomeOptions.OFFSPRING, added(OFFSPRING, Direction.MAX));
        for (int state = 0; state < model.states.size(); state++) {
            Rational mean = means.getOrDefault(state, Rational.ZERO);
            payoff.byState.put(state, mean.isZero() ? Payoff.NOTHING : new Distribution.Poisson(mean));
        }
    }
}
