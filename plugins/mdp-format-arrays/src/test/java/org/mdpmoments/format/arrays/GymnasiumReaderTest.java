package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

class GymnasiumReaderTest {
    /** Slips into a hole or onto a goal that pays 1, with equal chances. */
    private static final String LAKE = """
            {"0": {"0": [[0.5, 0, 0.0, false], [0.25, 1, 0.0, true], [0.25, 10, 1.0, true]]},
             "10": {"0": [[1.0, 10, 0, true]]},
             "1": {"0": [[1.0, 1, 0, true]]}}
            """;

    private static LoadedModel read(String json, ReadOptions options) {
        return Fixtures.read(Source.of("input", json), options);
    }

    @Test
    void statesThatOnlyEndRunsAreTargets() {
        LoadedModel lake = read(LAKE, Fixtures.NONE);
        assertThat(Fixtures.meanAndVariance(lake)).isEqualTo("1/2 1/4");
        assertThat(lake.problem().target().stream().mapToObj(lake.model()::stateName))
                .containsExactly("1", "10");
        assertThat(Fixtures.meanAndVariance(read(LAKE, Fixtures.NONE.withSteps().withTarget("10"))))
                .isEqualTo("2 2");
    }

    @Test
    void doneEndsTheRunEvenInAnOrdinaryState() {
        String taxi = "{\"0\": {\"0\": [[0.5, 0, 20, true], [0.5, 0, -1, false]]}}";
        assertThat(Fixtures.meanAndVariance(read(taxi, Fixtures.NONE))).isEqualTo("19 2");
    }

    @Test
    void stateThatIsEnteredBeforeDoneTakesItsStep() {
        String late = "[[[[0.5, 1, 0, false], [0.5, 1, 0, true]]], [[[1, 1, 0, true]]]]";
        assertThat(Fixtures.meanAndVariance(read(late, Fixtures.NONE.withSteps())))
                .isEqualTo("3/2 1/4");
    }

    @Test
    void takesNumPysScalarsHoweverTheyWereDumped() {
        String json = "\uFEFF{\"0\": {\"0\": [[\"0.5\", \"1\", \"2\", \"True\"], [0.5, 1.0, 4, 1]],"
                + " \"1\": [[1, 0, -Infinity, 0]]}, \"1\": {}}";
        assertThat(Fixtures.meanAndVariance(read(json, Fixtures.NONE))).isEqualTo("3 1");
    }

    @Test
    void leavesJaniAlone() throws IOException {
        for (String jani : List.of(
                "{\"jani-version\": 1}", "{\"actions\": [{\"name\": \"a\"}]}", "{\"metadata\": {\"a\": \"b\"}}")) {
            assertThat(new GymnasiumReader().recognises(Source.of("m.json", jani)))
                    .isFalse();
            assertThatThrownBy(() -> read(jani, Fixtures.NONE.withFormat("gymnasium")))
                    .hasMessageContaining(OptionName.of("format", "jani"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "0.5, 0,;0.4, 0,;line 1: state '0', action '0': the probabilities sum to 0.9",
                "0.5, 0,;0.5, 7,;next state 7 is not in the table",
                "0.5, 0,;-0.5, 0,;negative",
                "1.0, true;NaN, true;'NaN' is not a number",
                "1.0, true;1e999999, true;exponent",
                "false;2;true or false",
                "false;false, false;only four values",
                "0.0, false;[[[[[[;four plain values",
                "\"1\":;\"10\":;Duplicate",
                "]]}};]]};not valid JSON",
                "]]}};]]}} 1;end of the file"
            })
    void refusesBadTables(String good, String bad, String message) {
        assertThatThrownBy(() -> read(LAKE.replace(good, bad), Fixtures.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void damagedTableGivesAModelOrAMessage() {
        Random random = new Random(13);
        List<String> pieces = List.of("", "0", "1", "-", "[", "]", "{", "}", "\"", ",", ":", "null", "e9", "[]", "\\");
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            int at = random.nextInt(LAKE.length());
            String damaged = new StringBuilder(LAKE)
                    .replace(at, at + random.nextInt(3), pieces.get(random.nextInt(pieces.size())))
                    .toString();
            try {
                assertThat(read(damaged, Fixtures.NONE.withFormat("gymnasium"))
                                .model()
                                .stateCount())
                        .isBetween(3, 4);
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 2999);
    }
}
