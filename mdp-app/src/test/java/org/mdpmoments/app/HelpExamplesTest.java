package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdpmoments.app.cli.Command;

/** What the help prints works as typed, on the files that ship. */
class HelpExamplesTest extends CommandFixture {
    static Stream<String> helps() {
        return Stream.concat(
                Stream.of(""),
                Commands.all().stream().map(command -> command.usage().name()));
    }

    @ParameterizedTest
    @MethodSource("helps")
    void everyExampleRuns(String command) {
        List<String> examples = mdp(command + " --help")
                .out()
                .lines()
                .dropWhile(line -> !line.equals("Examples:"))
                .takeWhile(line -> !line.isEmpty())
                .skip(1)
                .map(String::strip)
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replaceFirst("^source <\\((.*)\\)$", "$1"))
                .toList();

        assertThat(examples).isNotEmpty().allMatch(line -> line.startsWith("mdp "));
        for (String example : examples) {
            String arguments = example.substring("mdp ".length());
            if (command.equals("audit") && !example.endsWith("-k 1")) {
                // The shipped policy has the best mean, but not the least variance.
                mdp(1, arguments.replace("examples/", "../examples/").replace("best.csv", "~best.csv"));
            } else {
                new ShownCommand(arguments, "").check(folder);
            }
        }
    }

    /** Three patches and then overhauls: 1 + 2/5 (1 + 13/20 (1 + 11/15 * 4)) on average. */
    @Test
    void theCountableModelThatShipsHasItsClosedForm() {
        Result result = mdp("countable stubborn-fault --json");
        assertThat(result.json("guarantee")).isEqualTo("bounded");
        assertThat((BigDecimal) result.json("start.raw.0.lower"))
                .isBetween(new BigDecimal("2.42266"), new BigDecimal("2.422666667"));
        assertThat((BigDecimal) result.json("start.raw.0.upper"))
                .isBetween(new BigDecimal("2.422666666"), new BigDecimal("2.42267"));
        assertThat(result.json("states.2.action")).isEqualTo("patch");
        assertThat(result.json("states.3.action")).isEqualTo("overhaul");
    }

    @Test
    void helpLeadsWithTheMostUsedOptions() {
        for (Command command : Commands.all()) {
            String help = mdp(command.usage().name() + " --help").out();
            String first = help.substring(0, help.indexOf("Examples:"));
            command.mostUsed().forEach(flag -> assertThat(first).contains(flag + " "));
            assertThat(first.lines()).hasSizeLessThan(20);
            assertThat(help).doesNotContain("%%");
        }
    }
}
