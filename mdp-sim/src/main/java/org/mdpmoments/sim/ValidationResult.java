package org.mdpmoments.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mdpmoments.sim.CrossCheck.Verdict;
import org.mdpmoments.sim.SecondOpinion.Finding;
import org.mdpmoments.solve.Answer;

/** What a {@link Validation} found: each check, what they covered between them, and the verdict. */
public final class ValidationResult {
    private final Answer answer;
    private final Optional<Simulation> simulation;
    private final Optional<CrossCheck> crossCheck;
    private final Map<Check.Kind, Check> checks;
    private final List<SecondOpinion> opinions;
    private final List<String> uncalled;

    ValidationResult(
            Answer answer,
            Optional<Simulation> simulation,
            Optional<CrossCheck> crossCheck,
            Map<Check.Kind, Check> checks,
            List<SecondOpinion> opinions,
            List<String> uncalled) {
        this.answer = answer;
        this.simulation = simulation;
        this.crossCheck = crossCheck;
        this.checks = Collections.unmodifiableMap(checks);
        this.opinions = List.copyOf(opinions);
        this.uncalled = uncalled;
    }

    /**
     * Disagrees if any check contradicts the answer. Agrees only if the runs confirm its figures, something independent
     * confirms a policy that was sought, and the evaluator under test gave an answer. The distribution can object, but
     * agreement does not need it.
     */
    public Verdict verdict() {
        if (found(Finding.DISAGREE)
                || Arrays.stream(Check.Kind.values()).anyMatch(kind -> is(kind, Verdict.DISAGREE))) {
            return Verdict.DISAGREE;
        }
        boolean open = simulation.isEmpty()
                || uncalled.stream().anyMatch(this::owesAnAnswer)
                || found(Finding.INCONCLUSIVE)
                || is(Check.Kind.MOMENTS, Verdict.INCONCLUSIVE)
                || is(Check.Kind.OBJECTIVE, Verdict.INCONCLUSIVE)
                || (is(Check.Kind.EQUATIONS, Verdict.INCONCLUSIVE) && !wasCompared());
        return open ? Verdict.INCONCLUSIVE : Verdict.AGREE;
    }

    /**
     * Returns this if the verdict is to agree.
     *
     * @throws IllegalStateException otherwise, with every reason
     */
    public ValidationResult requireAgreement() {
        if (verdict() != Verdict.AGREE) {
            throw new IllegalStateException(toString());
        }
        return this;
    }

    /** An evaluator that is merely installed owes none to a question that no evaluator can be asked. */
    private boolean owesAnAnswer(String id) {
        return answer.question().solver().chosenEvaluator().isPresent()
                || opinions.stream()
                        .noneMatch(
                                opinion -> opinion.evaluatorId().equals(id) && opinion.finding() == Finding.NOT_ASKED);
    }

    private boolean is(Check.Kind kind, Verdict verdict) {
        Check check = checks.get(kind);
        return check != null && check.verdict() == verdict;
    }

    private boolean decides(Check.Kind kind) {
        return is(kind, Verdict.AGREE) || is(kind, Verdict.DISAGREE);
    }

    private boolean found(Finding finding) {
        return opinions.stream().anyMatch(opinion -> opinion.finding() == finding);
    }

    private boolean wasCompared() {
        return opinions.stream().anyMatch(opinion -> opinion.isIndependentOf(answer));
    }

    /** Those that apply to the answer. */
    public Map<Check.Kind, Check> checks() {
        return checks;
    }

    public List<SecondOpinion> secondOpinions() {
        return opinions;
    }

    /** Empty where the answer has no value. */
    public Optional<Simulation> simulation() {
        return simulation;
    }

    /** The check of the moments, order by order; empty where there are none. */
    public Optional<CrossCheck> crossCheck() {
        return crossCheck;
    }

    /** The claims of the answer that some check could decide. */
    public List<String> checked() {
        return claims(true);
    }

    /** Those that none could. */
    public List<String> notChecked() {
        return claims(false);
    }

    private List<String> claims(boolean checked) {
        Map<String, Boolean> claims = new LinkedHashMap<>();
        boolean chain = answer.problem().model().isChain();
        String whose = chain ? "the " : "the policy's ";
        if (checks.containsKey(Check.Kind.OBJECTIVE)) {
            claims.put(whose + "objective", wasCompared() || decides(Check.Kind.OBJECTIVE));
        }
        crossCheck.ifPresent(check -> {
            boolean all = wasCompared() || decides(Check.Kind.MOMENTS);
            long agreed = check.comparisons().stream()
                    .takeWhile(order -> order.verdict() == Verdict.AGREE)
                    .count();
            if (!all && agreed > 0) {
                claims.put(whose + "moments up to order " + agreed, true);
            }
            claims.put(whose + (!all && agreed > 0 ? "higher moments" : "moments"), all);
            claims.put(
                    whose + "distribution",
                    decides(Check.Kind.DISTRIBUTION) || decides(Check.Kind.DISTRIBUTION_MOMENTS));
        });
        if (simulation.isEmpty()) {
            claims.put("that there is no finite answer", wasCompared());
        } else if (checks.containsKey(Check.Kind.EQUATIONS)) {
            // A simulation says nothing of other policies. The equations do, and so does another evaluator's optimum.
            claims.put("its optimality", wasCompared() || decides(Check.Kind.EQUATIONS));
        } else if (!chain) {
            claims.put("its optimality (an audit checks that)", false);
        }
        uncalled.forEach(id -> claims.put("the evaluator '" + id + "' (it computed nothing)", false));
        return claims.entrySet().stream()
                .filter(claim -> claim.getValue() == checked)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** What the verdict covers, in one or two sentences. */
    public List<String> coverage() {
        return Stream.of(true, false)
                .filter(checked -> !claims(checked).isEmpty())
                .map(checked -> (checked ? "Checked: " : "Not checked: ") + String.join("; ", claims(checked)) + ".")
                .toList();
    }

    /** The coverage, and then a sentence for each opinion and each check. */
    public List<String> reasons() {
        List<String> reasons = new ArrayList<>(coverage());
        opinions.forEach(opinion -> reasons.add(opinion.remark()));
        checks.values()
                .forEach(check -> reasons.add(Character.toUpperCase(
                                check.reason().charAt(0)) + check.reason().substring(1) + "."));
        return reasons;
    }

    @Override
    public String toString() {
        return verdict() + simulation.map(runs -> " (seed " + runs.seed() + ")").orElse("") + "\n  "
                + String.join("\n  ", reasons());
    }
}
