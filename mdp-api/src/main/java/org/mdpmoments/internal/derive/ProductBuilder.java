package org.mdpmoments.internal.derive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.Interruption;
import org.mdpmoments.Rational;
import org.mdpmoments.graph.Components;
import org.mdpmoments.graph.Digraph;
import org.mdpmoments.internal.StepReward;
import org.mdpmoments.internal.StepRewards;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.IndexedModelBuilder;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.Policy.Move;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.RangePolicy;
import org.mdpmoments.model.Reward;
import org.mdpmoments.model.Transitions;
import org.mdpmoments.numerics.store.IntList;
import org.mdpmoments.numerics.text.NumberText;

/**
 * Explores a {@link Product} breadth first. Where every step moves the amount the same way, all amounts past the last
 * level that matters are one position, so the product is finite also without a horizon.
 */
final class ProductBuilder {
    private final Product.Request request;
    private final Problem problem;
    private final Model model;
    private final @Nullable Levels levels;
    private final @Nullable RangePolicy rules;
    private final StepRewards laws;
    private final int drift; // 1 if no step pays less than 0, -1 if none pays more, else 0
    private final long horizon; // -1 if there is none

    private final IndexedModelBuilder builder = new IndexedModelBuilder();
    private final int paid = builder.addRewardStructure(Product.RETURN);
    private final int penalised = builder.addRewardStructure(Product.PENALISED);
    private final List<Position> positions = new ArrayList<>();
    private final Map<Position, Integer> numbers = new HashMap<>();
    private final Map<Rational, Map<Integer, List<Payment>>> paymentsByWeight = new HashMap<>();
    private final Map<Rational, Rational> nearestExcesses = new HashMap<>();
    private final IntList origins = new IntList();
    private int explored;
    private long branches;

    /** One way that a branch can pay: the derived reward, and its amount where that is remembered. */
    private record Payment(Rational chance, int reward, Rational amount) {}

    ProductBuilder(Product.Request request) {
        this.request = request;
        problem = request.problem();
        model = problem.model();
        levels = request.levels().orElse(null);
        rules = request.policy().flatMap(policy -> policy.rulesFor(problem)).orElse(null);
        laws = new StepRewards(problem);
        horizon = problem.horizon().map(steps -> steps.floor().longValueExact()).orElse(-1L);
        drift = remembersAmount() ? driftOf(problem) : 0;
    }

    private boolean remembersAmount() {
        return levels != null || (rules != null && rules.dependsOnAmount());
    }

    static Optional<String> obstacle(Problem problem, boolean remembersAmount) {
        if (problem.model().isContinuousTime() && (problem.horizon().isPresent() || problem.isDiscounted())) {
            return Optional.of("the clock takes endlessly many values");
        }
        if (remembersAmount
                && ((problem.isDiscounted() && problem.horizon().isEmpty() && hasCycle(problem))
                        || allLaws(problem).stream()
                                .anyMatch(law -> valuesOf(law).isEmpty()))) {
            return Optional.of("the amount takes endlessly many values");
        }
        return Optional.empty();
    }

    private static boolean hasCycle(Problem problem) {
        Digraph graph = Transitions.graphOf(problem.model());
        return Components.of(graph).count() < graph.nodes()
                || IntStream.range(0, graph.nodes())
                        .filter(state -> !problem.isTarget(state))
                        .anyMatch(state -> IntStream.range(graph.firstEdge()[state], graph.firstEdge()[state + 1])
                                .anyMatch(edge -> graph.target()[edge] == state));
    }

    /** A run may go on from a target, under a property's lower bound. */
    private static List<StepReward> allLaws(Problem problem) {
        return StepRewards.lawsOf(problem.primary().outlastsTargets() ? problem.withTarget(new BitSet()) : problem);
    }

    static int driftOf(Problem problem) {
        List<Integer> signs = allLaws(problem).stream()
                .flatMap(law -> valuesOf(law).keySet().stream())
                .map(Rational::signum)
                .toList();
        return !signs.contains(-1) ? 1 : signs.contains(1) ? 0 : -1;
    }

    /** The values that a step can pay, with their chances; none if they are not finitely many. */
    private static Map<Rational, Rational> valuesOf(StepReward law) {
        Rational rate = law.reward().rate();
        Optional<Rational> time =
                rate.isZero() ? Optional.of(rate) : law.holdingTime().sureValue();
        Map<Rational, Rational> values = new TreeMap<>();
        time.ifPresent(held -> law.reward()
                .lump()
                .atoms()
                .forEach((lump, chance) -> values.put(lump.add(rate.multiply(held)), chance)));
        return values;
    }

    Optional<Product> build(long mostBranches) {
        Map<Integer, Rational> start = new TreeMap<>();
        if (levels == null) {
            problem.start().forEach((state, share) -> start.merge(begin(state, Rational.ZERO), share, Rational::add));
        } else {
            start.put(0, Rational.ONE);
            pickLevel(levels);
        }
        boolean fits = explore(mostBranches, true);
        int[] places = new int[model.stateCount()];
        Rational level = levels == null ? Rational.ZERO : levels.values().get(0);
        Arrays.setAll(places, state -> fits && request.everyState() ? begin(state, level) : Derivation.NONE);
        if (!explore(mostBranches, false)) {
            return Optional.empty();
        }
        boolean keepsWhatItHas = horizon >= 0 || problem.isDiscounted();
        BitSet ends = new BitSet();
        IntStream.range(0, positions.size())
                .filter(at -> positions.get(at).hasEnded()
                        && (keepsWhatItHas || problem.isTarget(positions.get(at).state())))
                .forEach(ends::set);
        Problem derived = Problem.of(builder.build(this::name))
                .withReward(Product.RETURN)
                .withTarget(ends)
                .withStart(start)
                .withDirection(problem.direction())
                .withDiscount(remembersAmount() ? Rational.ONE : problem.discount());
        Derivation derivation = new Derivation(problem, derived, state -> places[state], origins::get);
        return Optional.of(
                new Product(derivation, positions, levels == null ? List.of() : levels.values(), nearestExcesses));
    }

    private String name(int number) {
        Position at = positions.get(number);
        if (at.state() == Derivation.NONE) {
            return "before the start";
        }
        return model.stateName(at.state())
                + (at.hasEnded() || (horizon < 0 && at.step() == 0) ? "" : " at step " + at.step())
                + (at.memory() == 0
                        ? ""
                        : " in memory " + request.policy().orElseThrow().memoryName(at.memory()))
                + (at.watched().isZero() ? "" : " with the amount " + NumberText.exact(at.watched()))
                + (at.excess().isZero() ? "" : " with the excess " + NumberText.exact(at.excess()));
    }

    private void pickLevel(Levels among) {
        positions.add(new Position(Derivation.NONE, 0, 0, Rational.ZERO, Rational.ZERO));
        for (Rational level : among.values()) {
            int first = builder.rewardIndex(Reward.of(level.add(among.penalty().apply(level.negate()))));
            problem.start()
                    .forEach((state, share) -> builder.setReward(
                            penalised, builder.addBranch(begin(state, level), builder.weightIndex(share)), first));
            endChoice(Derivation.NONE);
        }
        builder.endState();
        explored++;
    }

    private int begin(int state, Rational level) {
        return numberOf(state, 0, 0, Rational.ZERO, level.negate());
    }

    private int numberOf(int state, int memory, int step, Rational watched, Rational excess) {
        boolean ends = model.choiceCount(state) == 0
                || (horizon >= 0 && step >= problem.correction().steps(horizon))
                || (levels == null ? problem.isTarget(state) : levels.stops().test(state, excess));
        boolean everyStepDiffers = horizon >= 0 || (remembersAmount() && problem.isDiscounted());
        int told = everyStepDiffers ? step : Math.min(step, rules == null ? 0 : rules.lastStepChange());
        Position position = ends
                ? new Position(state, 0, Position.ENDED, Rational.ZERO, merged(excess))
                : new Position(state, memory, told, mergedForRules(watched), merged(excess));
        return numbers.computeIfAbsent(position, unused -> {
            positions.add(position);
            return positions.size() - 1;
        });
    }

    /** Past its level, and never to come back, an excess is 1 or -1; the nearest that this stands for is kept. */
    private Rational merged(Rational excess) {
        if (drift == 0 || excess.signum() != drift) {
            return excess;
        }
        Rational past = Rational.of(drift);
        nearestExcesses.merge(past, excess, (one, other) -> one.abs().compareTo(other.abs()) <= 0 ? one : other);
        return past;
    }

    private Rational mergedForRules(Rational watched) {
        if (rules == null || !rules.dependsOnAmount()) {
            return Rational.ZERO;
        }
        List<Rational> cuts = rules.amountChanges();
        Rational last = cuts.get(drift > 0 ? cuts.size() - 1 : 0);
        return drift != 0 && watched.subtract(last).signum() == drift ? last.add(Rational.of(drift)) : watched;
    }

    /** Returns whether all that is reachable so far fits. */
    private boolean explore(long mostBranches, boolean fromStart) {
        for (; explored < positions.size() && branches <= mostBranches; explored++) {
            Interruption.check();
            Position at = positions.get(explored);
            if (!at.hasEnded()) {
                addChoices(at, fromStart);
            }
            builder.endState();
        }
        return branches <= mostBranches;
    }

    private void addChoices(Position at, boolean fromStart) {
        List<Move> moves = movesAt(at);
        if (!moves.isEmpty()) {
            moves.forEach(move -> addBranches(at, move));
            endChoice(moves.size() == 1 ? moves.get(0).choice() : Derivation.NONE);
            return;
        }
        if (fromStart && request.policy().isPresent() && model.choiceCount(at.state()) > 1) {
            throw new InputException("the policy can reach state '" + name(explored) + "' but gives no action for it");
        }
        for (int choice = model.firstChoice(at.state()); choice < model.firstChoice(at.state() + 1); choice++) {
            addBranches(at, new Move(choice, Rational.ONE, at.memory()));
            endChoice(choice);
        }
    }

    private List<Move> movesAt(Position at) {
        if (rules == null) {
            return request.policy().orElse(Policy.empty()).moves(at.state(), at.memory());
        }
        int choice = rules.choice(at.state(), at.step(), at.watched());
        return choice == RangePolicy.NONE ? List.of() : List.of(new Move(choice, Rational.ONE, 0));
    }

    private void endChoice(int origin) {
        builder.endChoice(builder.actionIndex(origin == Derivation.NONE ? "" : model.actionLabel(origin)));
        origins.add(origin);
    }

    private void addBranches(Position at, Move move) {
        Rational weight = horizon < 0 ? Rational.ONE : problem.correction().weight(at.step(), horizon);
        Rational worth = remembersAmount() ? weight.multiply(problem.discount().pow(at.step())) : weight;
        Map<Integer, List<Payment>> known = paymentsByWeight.computeIfAbsent(worth, unused -> new HashMap<>());
        for (int branch = model.firstBranch(move.choice()); branch < model.firstBranch(move.choice() + 1); branch++) {
            Rational chance = move.probability().multiply(model.probability(branch));
            for (Payment payment : known.computeIfAbsent(
                    laws.indexOf(move.choice(), branch),
                    law -> payments(laws.laws().get(law), worth))) {
                Rational watched = rules == null ? at.watched() : at.watched().add(rules.counted(payment.amount));
                Rational excess = levels == null ? at.excess() : at.excess().add(payment.amount);
                int next = numberOf(model.successor(branch), move.nextMemory(), at.step() + 1, watched, excess);
                int copy = builder.addBranch(next, builder.weightIndex(chance.multiply(payment.chance)));
                builder.setReward(paid, copy, payment.reward);
                if (levels != null) {
                    Rational rise = levels.penalty()
                            .apply(excess)
                            .subtract(levels.penalty().apply(at.excess()));
                    builder.setReward(penalised, copy, builder.rewardIndex(Reward.of(rise)));
                }
                branches++;
            }
        }
    }

    private List<Payment> payments(StepReward law, Rational weight) {
        if (remembersAmount() || law.isConstant()) {
            List<Payment> payments = new ArrayList<>();
            valuesOf(law).forEach((value, chance) -> {
                Rational amount = value.multiply(weight);
                payments.add(new Payment(chance, builder.rewardIndex(Reward.of(amount)), amount));
            });
            return payments;
        }
        Reward reward = law.reward();
        if (!weight.isOne() || model.isContinuousTime()) {
            List<Rational> moments = law.moments(request.order());
            reward = Reward.of(new Distribution.ByMoments(IntStream.rangeClosed(1, request.order())
                    .mapToObj(k -> moments.get(k).multiply(weight.pow(k)))
                    .toList()));
        }
        return List.of(new Payment(Rational.ONE, builder.rewardIndex(reward), Rational.ZERO));
    }
}
