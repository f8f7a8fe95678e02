package org.mdpmoments.numerics.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;

class BudgetTest {
    @Test
    void countsWorkAndRefusesWhatIsLeftOver() {
        Budget budget = Budget.usual().withOperations(100);
        budget.spend(60);
        assertThat(budget.allows(40, 0)).isTrue();
        assertThat(budget.allows(41, 0)).isFalse();
        assertThat(budget.allows(Double.NaN, 0)).isFalse();
        assertThatThrownBy(() -> budget.require(2.4e13, 0, "this", "try less"))
                .isInstanceOf(LimitException.class)
                .hasMessage("this would take 2.4e+13 operations (10 hours); try less");
        assertThatThrownBy(() -> budget.require(0, 2 * Budget.bytes(), "this", "try less"))
                .hasMessageContaining("GB can be spared; try less");
    }

    @Test
    void stopsWorkOnceTheTimeIsUp() {
        Budget none = Budget.usual().withTime(Duration.ZERO);
        assertThat(Budget.usual().withShareOfTime(0.5).isOutOfTime()).isFalse();
        assertThatThrownBy(none::checkTime).isInstanceOf(Budget.OutOfTime.class);
        assertThat(none.runInTime(() -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                    return 1;
                }))
                .isEmpty();
    }

    @Test
    void handsBackTheResultOrTheFailure() {
        assertThat(Budget.usual().runInTime(() -> 7)).contains(7);
        assertThatThrownBy(() -> Budget.usual().runInTime(() -> {
                    throw new InputException("bad");
                }))
                .isInstanceOf(InputException.class);
    }
}
