package org.mdpmoments.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelReader;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;

/** The kit must fail a reader with the usual faults. */
public class FaultyFormatTest {
    /** Averages rewards, drops the options that it looks up, claims every file, and trusts its input. */
    public static final class Careless implements ModelReader {
        @Override
        public String id() {
            return "careless";
        }

        @Override
        public List<String> extensions() {
            return List.of("careless");
        }

        @Override
        public boolean resolvesQuestion() {
            return true;
        }

        @Override
        public boolean recognises(Source source) {
            return true;
        }

        @Override
        public LoadedModel read(Source source, ReadOptions options) throws IOException {
            List.of("target", "reward", "steps").forEach(options::value);
            try (InputStream in = source.open()) {
                int mean = in.readAllBytes()[0];
                return LoadedModel.of(Model.builder()
                        .add("0", "", "0", 0.5, mean)
                        .add("0", "", "1", 0.5, mean)
                        .add("1", "", "2", 1, 2)
                        .build());
            }
        }
    }

    @Disabled("it is meant to fail, and the test below runs it")
    static final class Kit extends FormatTestKit {
        @Override
        protected String formatId() {
            return "careless";
        }

        @Override
        protected byte[] sample() {
            return new byte[] {2};
        }
    }

    @Test
    void eachFaultFailsItsTest() {
        FormatTestKit kit = new Kit();
        List<Runnable> tests = List.of(
                kit::keepsEachRewardOnItsBranch,
                kit::endsTheRunAtTheTarget,
                kit::countsStepsWhenAsked,
                kit::refusesATargetOrARewardThatIsNotThere,
                kit::readsADamagedFileOrRefusesItByName);
        tests.forEach(test -> assertThatThrownBy(test::run).isInstanceOf(AssertionError.class));
        assertThatThrownBy(kit::doesNotClaimWhatIsNoModel).isInstanceOf(AssertionError.class);
    }
}
