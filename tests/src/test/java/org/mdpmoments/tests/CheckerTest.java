package org.mdpmoments.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.Rational;
import org.mdpmoments.internal.OrderedProblem;
import org.mdpmoments.internal.proof.Certificate;
import org.mdpmoments.internal.proof.Checker;
import org.mdpmoments.internal.proof.QuotientCheck;
import org.mdpmoments.internal.proof.Rejection;
import org.mdpmoments.internal.proof.Verdict;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.numerics.modular.Modulus;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.spi.MomentVector;
import org.mdpmoments.spi.PassageModel;

/** Hands the checker certificates that were worked out by hand, true ones and spoiled ones. */
class CheckerTest {
    private static final Rational HALF = Rational.of(1, 2);
    private static final Rational TINY = Rational.parse("1e-40");

    // Choices of the model below, by state: s has PLAY and CASH; u has X, Y and WAIT.
    private static final int X = 0;
    private static final int Y = 1;
    private static final int WAIT = 2;
    private static final int PLAY = 3;
    private static final int CASH = 4;
    private static final int U = 1;
    private static final int S = 2;

    /** In u, x pays 1 for sure, y pays 1 plus the gap give or take 1, and waiting pays nothing. */
    private static Checker checker(Rational gap, Rational cash) {
        Problem problem = Problem.of(Model.builder()
                .add("s", "play", "u", 1, 0)
                .add("s", "cash", "end", Rational.ONE, Reward.of(cash))
                .add("u", "x", "end", 1, 1)
                .add("u", "y", "end", HALF, Reward.of(gap))
                .add("u", "y", "end", HALF, Reward.of(gap.add(Rational.of(2))))
                .add("u", "wait", "u", 1, 0)
                .build());
        OrderedProblem ordered = new OrderedProblem(problem);
        return new Checker(new Checker.Task(
                ordered.model(), Direction.MAX, ordered.startStates(), new BitSet(), true, Scope.EVERY_STATE, 1e-6));
    }

    private static int[] policy(int inU, int inS) {
        return new int[] {0, inU, inS};
    }

    private static MomentVector exact(long inU, long inS) {
        return MomentVector.exact(new Rational[] {Rational.ZERO, Rational.of(inU), Rational.of(inS)});
    }

    private static MomentVector bounded(double inU, double inS) {
        return MomentVector.bounded(new double[] {0, 0, 0, inU, 0, 1e-30, inS, 0, 1e-30});
    }

    /** Residues of 1, which are right under x and play at every order. */
    private static Certificate.TieWitness ones(int order, BitSet states) {
        return new Certificate.TieWitness(new long[] {0, Modulus.ONE, Modulus.ONE}, new int[3]);
    }

    private static Certificate certificate(int[] policy, MomentVector moments, double... slack) {
        return new Certificate(policy, new BitSet(), moments, CheckerTest::ones, asked -> slack);
    }

    private static void assertRejects(Checker checker, Certificate certificate, String reason) {
        assertThatThrownBy(() -> checker.check(certificate))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining(reason);
    }

    @Test
    void findsTheOptimalActionsOfATrueCertificate() {
        for (boolean inFractions : new boolean[] {true, false}) {
            Checker checker = checker(Rational.ZERO, HALF);
            checker.check(certificate(policy(X, PLAY), inFractions ? exact(1, 1) : bounded(1, 1)));
            assertThat(IntStream.range(0, 5).filter(checker::allows)).containsExactly(X, Y, WAIT, PLAY);
            checker.check(certificate(policy(X, PLAY), inFractions ? exact(1, 1) : bounded(0, 0)));
            assertThat(IntStream.range(0, 5).filter(checker::allows)).containsExactly(X, WAIT, PLAY);
            assertThat(checker.verdict(policy(X, PLAY), new BitSet(), 2).decidesEveryAction())
                    .isTrue();
        }
    }

    @Test
    void rejectsSpoiledPolicies() {
        assertRejects(
                checker(TINY, HALF), certificate(policy(X, PLAY), exact(1, 1)), "another action is better at order 1");
        assertRejects(checker(HALF, HALF), certificate(policy(X, PLAY), bounded(1, 1)), "clearly better");
        assertRejects(
                checker(Rational.ZERO, HALF), certificate(policy(WAIT, PLAY), exact(5, 5)), "never reach the target");
        assertRejects(checker(Rational.ZERO, HALF), certificate(policy(PLAY, PLAY), exact(1, 1)), "ruled out");

        Checker wasteful = checker(Rational.ZERO, HALF);
        wasteful.check(certificate(policy(Y, PLAY), exact(1, 1)));
        assertRejects(wasteful, certificate(policy(Y, PLAY), exact(2, 2)), "another action is better at order 2");

        Checker forgetful = checker(Rational.ZERO, Rational.ZERO);
        forgetful.check(certificate(policy(X, PLAY), exact(1, 1)));
        assertThatThrownBy(() -> forgetful.verdict(policy(X, PLAY), new BitSet(), 2))
                .hasMessageContaining("an order was left out");
        assertThatThrownBy(() -> forgetful.verdict(policy(X, PLAY), BitSet.valueOf(new long[] {0b10}), 1))
                .hasMessageContaining("unbounded");
        assertThatThrownBy(() -> forgetful.verdict(policy(X, CASH), new BitSet(), 1))
                .hasMessageContaining("ruled out");
    }

    @Test
    void rejectsSpoiledMoments() {
        for (MomentVector moments :
                List.of(exact(2, 2), exact(1, 2), bounded(1.01, 1.01), bounded(1, Math.nextUp(1.0)))) {
            assertRejects(
                    checker(Rational.ZERO, HALF),
                    certificate(policy(X, PLAY), moments),
                    "do not satisfy the policy's equations");
        }
    }

    @Test
    void rejectsAFalseClaimOfUnboundedness() {
        Certificate claim = new Certificate(
                policy(X, PLAY),
                BitSet.valueOf(new long[] {0b110}),
                exact(0, 0),
                CheckerTest::ones,
                asked -> new double[3]);
        assertRejects(checker(Rational.ZERO, HALF), claim, "shows no cycle that pays");
    }

    @Test
    void rejectsSpoiledWitnesses() {
        long unknown = Certificate.TieWitness.unknown(1, 1);
        for (Certificate.TieWitness witness : List.of(
                new Certificate.TieWitness(new long[] {0, Modulus.of(2), Modulus.of(2)}, new int[3]),
                new Certificate.TieWitness(
                        new long[] {0, Modulus.ONE, Modulus.ONE}, new int[] {0, 1, 2}), // unknowns of its own choosing
                new Certificate.TieWitness(
                        new long[] {0, unknown, unknown}, new int[] {0, 1, 1}))) { // different equations in one class
            assertRejects(
                    checker(TINY, HALF),
                    new Certificate(
                            policy(X, PLAY),
                            new BitSet(),
                            bounded(1, 1),
                            (order, states) -> witness,
                            asked -> new double[3]),
                    "witness");
        }
    }

    @Test
    void rejectsSpoiledSlack() {
        for (double[] slack : new double[][] {
            {0, 0, 0}, {0, 1e-45, 1e-45}, {0, 1e-20, 0}, {0, 1e-20, -1}, {0, Double.NaN, 1}, {1, 2, 2}
        }) {
            assertRejects(checker(TINY, HALF), certificate(policy(X, PLAY), bounded(1, 1), slack), "slack");
        }
    }

    /** Playing loses to the cash under x, and wins under y, which these bounds cannot tell from x. */
    @Test
    void keepsAnActionThatLosesByLessThanTheSlackAfterIt() {
        Rational cash = Rational.ONE.add(Rational.of(1, 1L << 40));
        MomentVector moments = MomentVector.bounded(new double[] {0, 0, 0, 1, 0, 1e-11, cash.doubleValue(), 0, 0});
        Certificate.Witnesses witnesses = (order, states) ->
                new Certificate.TieWitness(new long[] {0, Modulus.ONE, Modulus.of(cash)}, new int[3]);
        Rational gap = Rational.of(1, 1L << 38);
        assertRejects(
                checker(gap, cash),
                new Certificate(policy(X, CASH), new BitSet(), moments, witnesses, asked -> new double[] {0, 1e-10, 0}),
                "slack");

        Checker checker = checker(gap, cash);
        checker.check(new Certificate(
                policy(X, CASH), new BitSet(), moments, witnesses, asked -> new double[] {0, 1e-10, 2e-10}));
        Verdict verdict = checker.verdict(policy(X, CASH), new BitSet(), 1);
        assertThat(verdict.decidesEveryAction()).isFalse();
        Checks.assertEncloses(verdict.optimum(1, S).orElseThrow(), Rational.ONE.add(gap));
        Checks.assertEncloses(verdict.optimum(1, U).orElseThrow(), Rational.ONE.add(gap));
    }

    /** States a and b are alike; c pays 2 on its way to b; d only circles. */
    private static Problem copies(Reward ofB) {
        return Problem.of(Model.builder()
                .add("s", "left", "a", 1, 3)
                .add("s", "right", "c", 1, 1)
                .add("a", "", "end", 0.5, 1)
                .add("a", "", "s", 0.5, 0)
                .add("c", "", "b", 1, 2)
                .add("b", "", "end", HALF, ofB)
                .add("b", "", "s", 0.5, 0)
                .add("d", "", "d", 1, 0)
                .build());
    }

    private static ModelBuilder merged(double chance) {
        return Model.builder()
                .add("s", "left", "a", 1, 3)
                .add("a", "", "end", chance, 1)
                .add("a", "", "s", 1 - chance, 0)
                .add("d", "", "d", 1, 0);
    }

    /** Checks the true claim about the copies, after a change to it. */
    private static void verify(Problem problem, ModelBuilder classes, Consumer<QuotientCheck.Claim> change) {
        Model model = problem.model();
        OrderedProblem quotient = new OrderedProblem(Problem.of(classes.build()));
        int count = model.stateCount();
        QuotientCheck.Claim claim =
                new QuotientCheck.Claim(new int[count], new int[count], Rational.ONE, new int[count]);
        Map.of("s", "s", "a", "a", "b", "a", "c", "a", "d", "d")
                .forEach((state, group) -> claim.classes()[model.state(state)] =
                        quotient.numberOf(quotient.problem().model().state(group)));
        claim.offsets()[model.state("c")] = 2;
        claim.ranks()[model.state("c")] = 1;
        change.accept(claim);
        QuotientCheck.verify(problem, quotient.model(), claim);
    }

    @Test
    void acceptsATrueQuotientAndRejectsSpoiledOnes() {
        Problem problem = copies(Reward.of(1));
        Model model = problem.model();
        verify(problem, merged(0.5), claim -> {});
        List<Runnable> spoiled = List.of(
                () -> verify(copies(Reward.of(2)), merged(0.5), claim -> {}),
                () -> verify(copies(Reward.of(new Distribution.Poisson(Rational.ONE))), merged(0.5), claim -> {}),
                () -> verify(problem, merged(0.25), claim -> {}),
                () -> verify(problem, merged(0.5).add("s", "extra", "end", 1, 9), claim -> {}),
                () -> verify(problem.withStart("c"), merged(0.5), claim -> {}),
                () -> verify(problem.withDiscount(HALF), merged(0.5), claim -> {}),
                () -> verify(problem, merged(0.5), claim -> claim.offsets()[model.state("c")] = 1),
                () -> verify(
                        problem,
                        merged(0.5),
                        claim -> claim.classes()[model.state("b")] = claim.classes()[model.state("s")]),
                () -> verify(problem, merged(0.5), claim -> {
                    claim.classes()[model.state("d")] = PassageModel.TARGET;
                    claim.ranks()[model.state("d")] = 2;
                }));
        spoiled.forEach(check -> assertThatThrownBy(check::run).isInstanceOf(Rejection.class));
    }
}
