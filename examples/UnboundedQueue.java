package examples;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.theory.CountablePlugin;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.CountableResult;
import org.mdpmoments.theory.CountableSolver;
import org.mdpmoments.theory.PassageConstants;

/**
 * The cost of emptying a queue that has no limit on its length.
 *
 * <p>In each step a job arrives, a job is served, nothing happens, or a catastrophe flushes the queue. Slow service
 * costs 1 a step and fast service costs more. Without catastrophes a long queue would need arbitrarily many steps, and
 * Assumption A would fail. With them it holds, for N = 1 and alpha the probability of a catastrophe.
 */
public final class UnboundedQueue implements CountablePlugin<Integer> {
    private static final Rational ARRIVAL = Rational.parse("0.3");
    private static final Rational CATASTROPHE = Rational.parse("0.05");
    private static final Rational SLOW_SERVICE = Rational.parse("0.3");
    private static final Rational FAST_SERVICE = Rational.parse("0.6");

    /** A state is the number of jobs. */
    private record Queue(Integer start, Rational fastCost) implements CountableModel<Integer> {
        @Override
        public boolean isTarget(Integer jobs) {
            return jobs == 0;
        }

        @Override
        public List<Action<Integer>> actions(Integer jobs) {
            return List.of(
                    serve("slow", jobs, SLOW_SERVICE, Reward.of(Rational.ONE)),
                    serve("fast", jobs, FAST_SERVICE, Reward.of(fastCost)));
        }

        private static Action<Integer> serve(String name, int jobs, Rational service, Reward cost) {
            Rational nothing = Rational.ONE.subtract(ARRIVAL).subtract(service).subtract(CATASTROPHE);
            return new Action<>(
                    name,
                    List.of(
                            new Outcome<>(jobs + 1, ARRIVAL, cost),
                            new Outcome<>(jobs - 1, service, cost),
                            new Outcome<>(jobs, nothing, cost),
                            new Outcome<>(0, CATASTROPHE, cost)));
        }
    }

    @Override
    public String id() {
        return "queue";
    }

    @Override
    public String description() {
        return "the cost of emptying an unbounded queue with slow or fast service";
    }

    @Override
    public Map<String, String> parameters() {
        return Map.of("jobs", "3", "fastCost", "1.5");
    }

    @Override
    public CountableProblem<Integer> problem(Map<String, String> parameters) {
        String jobs = parameters.get("jobs");
        if (!jobs.matches("[0-9]{1,9}")) {
            throw new InputException("jobs must be a whole number from 0 to 999999999, not " + jobs);
        }
        Rational fastCost = Rational.parse(parameters.get("fastCost"));
        Rational mostCost = fastCost.abs().compareTo(Rational.ONE) > 0 ? fastCost.abs() : Rational.ONE;
        return CountableProblem.of(new Queue(Integer.valueOf(jobs), fastCost), Direction.MIN)
                .withConstants(new PassageConstants(CATASTROPHE, 1, mostCost));
    }

    @Override
    public Map<String, Function<Integer, String>> policies(Map<String, String> parameters) {
        return Map.of("slow", jobs -> "slow", "fast", jobs -> "fast");
    }

    public static void main(String[] args) {
        UnboundedQueue queue = new UnboundedQueue();
        CountableProblem<Integer> problem = queue.problem(queue.parameters());
        CountableSolver solver = CountableSolver.using(Solver.auto());

        CountableResult<Integer> slow = solver.evaluate(problem, jobs -> "slow");
        System.out.println("always slow: mean " + slow.moments().mean());
        System.out.println("             variance " + slow.moments().variance());

        CountableResult<Integer> best = solver.solve(problem);
        System.out.println("optimal:     mean " + best.moments().mean());
        System.out.println("             variance " + best.moments().variance());
        for (int jobs = 1; jobs <= 8; jobs++) {
            String proof = best.isProvenOptimal(jobs) ? "proven optimal" : "not proven optimal";
            System.out.println("queue of " + jobs + ": " + best.action(jobs).orElseThrow() + ", " + proof);
        }
        best.notes().forEach(System.out::println);
    }
}
