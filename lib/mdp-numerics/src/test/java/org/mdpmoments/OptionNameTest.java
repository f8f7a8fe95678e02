package org.mdpmoments;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OptionNameTest {
    @Test
    void aHostSpellsOptionsItsOwnWay() {
        String message = "use " + OptionName.of("steps") + " or " + OptionName.of("reward", "cost ($\\)") + " (or not)";

        assertThat(message).doesNotContain("--");
        assertThat(OptionName.asFlags(message, value -> "'" + value + "'"))
                .isEqualTo("use --steps or --reward 'cost ($\\)' (or not)");
    }
}
