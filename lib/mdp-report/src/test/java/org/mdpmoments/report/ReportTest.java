package org.mdpmoments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.FrontierSearch;
import org.mdpmoments.frontier.Loss;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class ReportTest {
    private static final String HOSTILE = "</script><b>{}";
    private static final Solver SOLVER = Solver.auto().withScope(Scope.WHOLE_POLICY);
    private static final Simulator SIMULATOR = Simulator.create().withRuns(2000).withSeed(7);
    private static final Provenance PROVENANCE = new Provenance("<b>.csv", List.of("mdp", "it's $(x)"), "1.2.3");

    @TempDir
    Path folder;

    private String page(Report report) throws IOException {
        report.write(folder.resolve("page.html"), PROVENANCE, SOLVER, SIMULATOR);
        return Files.readString(folder.resolve("page.html"));
    }

    private static Problem bet() {
        return Problem.of(Model.builder()
                .add(HOSTILE, HOSTILE, "end", 0.5, 0)
                .add(HOSTILE, HOSTILE, "end", 0.5, 20)
                .add(HOSTILE, "safe", "end", 0.5, 9)
                .add(HOSTILE, "safe", "end", 0.5, 10)
                .build());
    }

    @Test
    void statesTheAnswerAndHowToReproduceIt() throws IOException {
        String page = page(Report.of(SOLVER.solve(bet())));
        assertThat(page)
                .contains("the reward has mean 10 and standard deviation 10.", "exactly 100", "\"mean\"")
                .contains("mdp 'it'\\''s $(x)' --seed=7", "mdp-moments 1.2.3")
                .isEqualTo(page(Report.of(SOLVER.solve(bet()))));
    }

    @Test
    void drawsADiscreteLawAsComputedSteps() throws IOException {
        assertThat(page(Report.of(SOLVER.solve(bet()))))
                .contains("\"computed\":true", "\"steps\":true,\"tail\":[[20.0,1.0],[0.0,0.5]]");
    }

    @Test
    void namesNeverBecomeMarkup() throws IOException {
        FrontierSearch search = FrontierSearch.using(SOLVER);
        for (Report report :
                List.of(Report.of(search.frontier(bet())), Report.of(search.giveUp(bet(), Loss.parse("5%"))))) {
            String page = page(report.withNotes(List.of(HOSTILE)));
            assertThat(page).doesNotContain("<b>").contains("&lt;/script&gt;&lt;b&gt;{}", "\\u003c/script>");
            assertThat(page.split("</script>", -1)).hasSize(3);
        }
    }

    @Test
    void staysSmallAndKeepsTheStatesThatMatter() throws IOException {
        ModelBuilder builder = Model.builder();
        String padding = "<".repeat(300);
        builder.add("start", "go", "late", 1, 0);
        for (int i = 0; i < 12_000; i++) {
            builder.add(padding + i, "a", "end", 1, 1).add(padding + i, "b", "end", 1, 2);
        }
        builder.add("late", "a", "end", 1, 1).add("late", "b", "end", 0.5, 0).add("late", "b", "end", 0.5, 2);
        String page = page(Report.of(SOLVER.solve(Problem.of(builder.build()))));
        assertThat(page.length()).isLessThan(1_500_000);
        assertThat(page.contains("of the 12,002 states")).isTrue();
        assertThat(page.contains("\"rows\":[[\"late\",\"a\",\"variance (order 2), over b\""))
                .isTrue();
    }

    @Test
    void saysWhenTheReturnCannotBeSimulated() throws IOException {
        Distribution law =
                new Distribution.ByMoments(List.of(Rational.ONE, Rational.of(2), Rational.of(6), Rational.of(24)));
        Model model = Model.builder()
                .add("a", "go", "end", Rational.ONE, Reward.of(law))
                .build();
        assertThat(page(Report.of(SOLVER.withOrder(2).solve(Problem.of(model)))))
                .contains("The return was not simulated", "has mean 1 ")
                .doesNotContain("id=\"distribution\"", "--seed");
    }

    @Test
    void showsOnlyDigitsThatTheBoundsSupport() {
        Moment rough = Moment.within(1234.5678, 1234.1, 1235.00000000001);
        assertThat(PageText.of(rough)).isEqualTo("1234 to 1235.1");
        assertThat(PageText.guarantee(rough)).isEqualTo("1234.099999 to 1235.000001");
        assertThat(PageText.of(Moment.of(Rational.of(-10).pow(401)))).isEqualTo("−1e401");
    }

    @Test
    void aSweepCountsItsFailuresAndStaysSmall() throws IOException {
        List<SweepReport.Row> rows = IntStream.range(0, 100_000)
                .mapToObj(i -> new SweepReport.Row(
                        Map.of("K", "" + i), i == 0 ? Double.NaN : i, 1 / 3.0, i == 0 ? HOSTILE : ""))
                .toList();
        SweepReport.write(folder.resolve("sweep.html"), PROVENANCE, rows);
        String page = Files.readString(folder.resolve("sweep.html"));
        assertThat(page.length()).isLessThan(3_000_000);
        assertThat(page.contains("<b>")).isFalse();
        assertThat(page.substring(page.indexOf("<main>"), page.indexOf("</main>")))
                .contains("from 1 at K=1 to 99999 at K=99999; 1 more point has no answer.", "holds the first");
    }

    @Test
    void aMissingFolderIsBadInput() {
        assertThatThrownBy(() -> SweepReport.write(folder.resolve("no/page.html"), PROVENANCE, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("folder does not exist");
    }
}
