package examples;

import java.util.List;
import org.mdpmoments.Rational;
import org.mdpmoments.model.CountableModel;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Reward;
import org.mdpmoments.solve.Solver;
import org.mdpmoments.spi.ModelProvider;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.theory.CountableProblem;
import org.mdpmoments.theory.CountableResult;
import org.mdpmoments.theory.CountableSolver;
import org.mdpmoments.theory.HasPassageConstants;
import org.mdpmoments.theory.PassageConstants;

/**
 * The cost of emptying a queue that has no limit on its length.
 *
 * <p>In each step a job arrives, a job is served, nothing happens, or a catastrophe flushes the queue. Slow service
 * costs 1 a step and fast service costs more. Without catastrophes a long queue would need arbitrarily many steps, and
 * Assumption A would fail. With them it holds, for N = 1 and alpha the probability of a catastrophe.
 */
public final class UnboundedQueue implements ModelProvider {
    private static final Rational ARRIVAL = Rational.parse("0.3");
    private static final Rational CATASTROPHE = Rational.parse("0.05");
    private static final Rational SLOW_SERVICE = Rational.parse("0.3");
    private static final Rational FAST_SERVICE = Rational.parse("0.6");

    /** A state is the number of jobs. */
    private record Queue(Integer start, Rational fastCost) implements CountableModel<Integer>, HasPassageConstants {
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

        @Override
        public Direction direction() {
            return Direction.MIN;
        }

        @Override
        public PassageConstants constants() {
            Rational mostCost = fastCost.abs().compareTo(Rational.ONE) > 0 ? fastCost.abs() : Rational.ONE;
            return new PassageConstants(CATASTROPHE, 1, mostCost);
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
    public List<Parameter> parameters() {
        return List.of(
                new Parameter("jobs", "3", "the length of the queue at the start"),
                new Parameter("fastCost", "1.5", "the cost of a step of fast service"));
    }

    @Override
    public CountableModel<Integer> model(Parameters values) {
        return new Queue(values.whole("jobs", 0, 999_999_999), values.fraction("fastCost"));
    }

    public static void main(String[] args) {
        CountableProblem<Integer> problem = CountableProblem.of(new Queue(3, Rational.parse("1.5")));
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
