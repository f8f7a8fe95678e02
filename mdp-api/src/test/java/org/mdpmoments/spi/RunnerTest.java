package org.mdpmoments.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;

@Timeout(30)
class RunnerTest {
    private final Runner runner = Runner.threads();

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void handsEachResultOnceToTheCallingThread(int threads) {
        Thread caller = Thread.currentThread();
        List<Integer> pieces = new ArrayList<>();
        runner.run(piece -> piece * piece, 100, threads, (square, piece) -> {
            assertThat(Thread.currentThread()).isSameAs(caller);
            assertThat(square).isEqualTo(piece * piece);
            pieces.add(piece);
        });
        assertThat(pieces)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, 100).boxed().toList());
    }

    @Test
    void aSlowPieceHoldsUpNoOther() {
        Semaphore received = new Semaphore(0);
        List<Integer> pieces = new ArrayList<>();
        Work<Integer> work = piece -> {
            received.acquireUninterruptibly(piece == 0 ? 20 : 0);
            return piece;
        };
        runner.run(work, 21, 2, (result, piece) -> {
            pieces.add(piece);
            received.release();
        });
        assertThat(pieces).hasSize(21).endsWith(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFailingPieceIsThrownAsItIs(int threads) {
        InputException failure = new InputException("bad piece");
        Work<Integer> work = piece -> {
            throw failure;
        };
        assertThatThrownBy(() -> runner.run(work, 10, threads, (result, piece) -> {}))
                .isSameAs(failure);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptStopsTheRest(int threads) {
        AtomicInteger started = new AtomicInteger();
        Thread caller = Thread.currentThread();
        assertThatThrownBy(() -> runner.run(
                        piece -> started.incrementAndGet(), 1000, threads, (result, piece) -> caller.interrupt()))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(started.get()).isLessThan(10);
    }

    @Test
    void anUnknownIdListsTheDefault() {
        assertThat(Runner.get(Plugins.installed(), "threads").id()).isEqualTo("threads");
        assertThatThrownBy(() -> Runner.get(Plugins.installed(), "grid"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("grid", "threads");
    }
}
