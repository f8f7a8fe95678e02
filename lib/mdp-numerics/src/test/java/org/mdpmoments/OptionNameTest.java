package org.mdpmoments;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionNameTest {
    @Test
    void aHostSpellsOptionsItsOwnWay() {
        String message = "use " + OptionName.of("steps") + " or " + OptionName.of("reward", "cost ($\\)") + " (or not)";

        assertThat(message).doesNotContain("--");
        assertThat(OptionName.asFlags(message, value -> "'" + value + "'"))
                .isEqualTo("use --steps or --reward 'cost ($\\)' (or not)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missing-mass | exit | ReadOptions.with("missing-mass", "exit") | --missing-mass exit
            counts | | ReadOptions.with("counts", ...) | --counts
            horizon | | Problem.withHorizon(...) | --horizon
            discount | 1/2 | Problem.withDiscount(Rational.parse("1/2")) | --discount 1/2
            cvar | 0.1 | Problem.withCvar(0.1) | --cvar 0.1
            given-reached | | Problem.withGivenReached(true) | --given-reached
            policy | | Solver.answer(problem, policy) | --policy
            target | "a", withSteps() | withTarget("\\"a\\", withSteps()") | --target "a", withSteps()
            target | ... | withTarget("...") | --target ...
            """)
    void aMessageSpeaksJavaUntilAHostTranslatesIt(String name, String value, String java, String flag) {
        String mention = value == null ? OptionName.of(name) : OptionName.of(name, value);

        assertThat(mention).isEqualTo(java);
        assertThat(OptionName.asFlags("(" + mention + "), not Math.max(1, 2)", text -> text))
                .isEqualTo("(" + flag + "), not Math.max(1, 2)");
    }
}
