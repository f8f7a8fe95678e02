package org.mdpmoments.format.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;

class MissingMassTest {
    @Test
    void adviceNamesExactlyTheRulesThatTakeTheRow() {
        for (int thousandths : new int[] {0, 1, 500, 999, 1001, 1050, 1051, 2000}) {
            Rational sum = Rational.of(thousandths, 1000);
            String advice = MissingMass.REFUSE.advice(sum, Rational.ONE);
            for (MissingMass rule : MissingMass.values()) {
                assertThat(rule.repair(sum, Rational.ONE, 1e-14).isPresent())
                        .as("%s at %s", rule, sum)
                        .isEqualTo(advice.contains(
                                OptionName.of("missing-mass", rule.name().toLowerCase(Locale.ROOT))));
            }
        }
    }

    @Test
    void aRepairedRowHasItsDue() {
        Rational sum = Rational.of(3);
        for (MissingMass rule : new MissingMass[] {MissingMass.EXIT, MissingMass.STAY, MissingMass.RESCALE}) {
            MissingMass.Repair repair = rule.repair(sum, Rational.of(4), 1e-14).orElseThrow();
            assertThat(sum.multiply(repair.scale()).add(repair.missing())).isEqualTo(Rational.of(4));
        }
    }
}
