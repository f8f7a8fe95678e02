package org.mdpmoments.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;
import org.mdpmoments.frontier.FrontierSearch;
import org.mdpmoments.frontier.Loss;
import org.mdpmoments.frontier.Trade;
import org.mdpmoments.model.Distribution;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;
import org.mdpmoments.report.document.Page;
import org.mdpmoments.report.document.Provenance;
import org.mdpmoments.report.document.Table;
import org.mdpmoments.report.text.Figure;
import org.mdpmoments.sim.Simulator;
import org.mdpmoments.solve.Answer;
import org.mdpmoments.solve.Moment;
import org.mdpmoments.solve.Scope;
import org.mdpmoments.solve.Solver;

class ReportTest {
    private static final String HOSTILE = "</script><b>{}";
    private static final Solver SOLVER = Solver.auto().withScope(Scope.WHOLE_POLICY);
    private static final Simulator SIMULATOR = Simulator.create().withRuns(2000).withSeed(7);
    private static final Provenance PROVENANCE =
            new Provenance("<b>.csv", List.of("mdp", "it's $(x)"), "mdp-moments 1.2.3.");

    @TempDir
    Path folder;

    private String page(Answer answer, BiConsumer<Page, Report> more) throws IOException {
        Page page = new Page();
        Report report = new Report(page, answer, "Optimal policy", SOLVER, SIMULATOR);
        more.accept(page, report);
        return text(
                page,
                report.draw()
                        .map(made -> PROVENANCE.withSimulation(made.runs(), made.seed()))
                        .orElse(PROVENANCE));
    }

    private String page(Answer answer) throws IOException {
        return page(answer, (page, report) -> {});
    }

    private String text(Page page, Provenance provenance) throws IOException {
        page.write(folder.resolve("page.html"), "A test", provenance);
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
    void saysHowToReproduceIt() throws IOException {
        String page = page(SOLVER.answer(bet()));
        assertThat(page)
                .contains("[\"mean of the worst 5%\",\"0\"]", "\"mean\"")
                .contains("mdp 'it'\\''s $(x)' --seed=7", "mdp-moments 1.2.3")
                .isEqualTo(page(SOLVER.answer(bet())));
    }

    @Test
    void drawsADiscreteLawAsComputedSteps() throws IOException {
        assertThat(page(SOLVER.answer(bet())))
                .contains("\"computed\":true", "\"steps\":true,\"tail\":[[20.0,1.0],[0.0,0.5]]");
    }

    @Test
    void namesNeverBecomeMarkup() throws IOException {
        FrontierSearch search = FrontierSearch.using(SOLVER);
        Trade trade = search.giveUp(bet(), Loss.parse("5%"));
        for (Consumer<Report> plots : List.<Consumer<Report>>of(
                report -> report.withFrontier(search.frontier(bet())),
                report -> report.withChosen(trade.frontier(), trade.chosen()))) {
            String page = page(SOLVER.answer(bet()), (document, report) -> {
                plots.accept(report);
                document.note(HOSTILE);
                document.conclusion(HOSTILE);
                document.line(HOSTILE);
                document.paragraph(HOSTILE);
                document.remark(HOSTILE);
                document.list(List.of(HOSTILE));
                document.heading(HOSTILE, HOSTILE);
                document.table(new Table(HOSTILE).row(Table.Cell.of(HOSTILE, HOSTILE)));
            });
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
        String page = page(SOLVER.answer(Problem.of(builder.build())));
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
        assertThat(page(SOLVER.withOrder(2).answer(Problem.of(model))))
                .contains("The return was not simulated")
                .doesNotContain("id=\"distribution\"", "--seed");
    }

    @Test
    void showsOnlyDigitsThatTheBoundsSupport() {
        Moment rough = Moment.within(1234.5678, 1234.1, 1235.00000000001);
        assertThat(Figure.text(rough, 6)).isEqualTo("1234 to 1235.1");
        assertThat(Figure.of(rough).orElseThrow().bounds()).isEqualTo("1234.099999 to 1235.000001");
        assertThat(Figure.text(Moment.of(Rational.of(-10).pow(401)), 6)).isEqualTo("-1e401");
    }

    @Test
    void aSweepCountsItsFailuresAndStaysSmall() throws IOException {
        List<SweepReport.Row> rows = IntStream.range(0, 100_000)
                .mapToObj(i -> new SweepReport.Row(
                        Map.of("K", "" + i), i == 0 ? Double.NaN : i, 1 / 3.0, Double.NaN, i == 0 ? HOSTILE : ""))
                .toList();
        Page document = new Page();
        new SweepReport(rows, "chance").describe(document);
        String page = text(document, PROVENANCE);
        assertThat(page.length()).isLessThan(3_000_000);
        assertThat(page.contains("<b>")).isFalse();
        assertThat(page.substring(page.indexOf("<main>"), page.indexOf("</main>")))
                .contains("from 1 at K=1 to 99999 at K=99999; 1 more point has no answer.", "holds the first");
    }

    @Test
    void aMissingFolderIsBadInput() {
        assertThatThrownBy(() -> new Page().write(folder.resolve("no/page.html"), "A test", PROVENANCE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("folder does not exist");
    }
}
