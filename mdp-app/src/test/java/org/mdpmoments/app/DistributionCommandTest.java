package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DistributionCommandTest extends CommandFixture {
    @Test
    void answersKeepTheOrderOfTheOptions() {
        Result result = mdp("distribution ~pump.csv --policy ~gamble.csv --json --at 7 --at 3 --quantile 75%"
                + " --quantile 0.1 --worst 1/4");
        assertThat(result.json("distribution.at.0.above.exact")).isEqualTo("1/4");
        assertThat(result.json("distribution.at.1.atMost.exact")).isEqualTo("1/2");
        assertThat(result.json("distribution.quantiles.0.exact")).isEqualTo("6");
        assertThat(result.number("distribution.quantiles.1.share")).isEqualTo(0.1);
        assertThat(result.json("distribution.cvar.0.exact")).isEqualTo("12");
    }

    @Test
    void withNoOptionThereIsATableAndAPlot() {
        assertThat(mdp("distribution ~die.csv --min").text())
                .contains("95% quantile 8", "mean of the worst 5% (highest)", " 1 33.3% ####", " 2 22.2% ###");
    }

    @Test
    void theCurveIsWrittenWithItsBounds() {
        mdp("distribution ~pump.csv --policy ~gamble.csv --output ~curve.csv");
        assertThat(read("curve.csv").lines().limit(3).map(line -> line.split(",")[0] + " " + line.split(",")[4]))
                .containsExactly("x above", "3 0.5", "6 0.25");
    }

    @Test
    void roundedRewardsShowTheWidthAndFailAnAskedPrecision() {
        String line = "distribution ~die.csv --discount 0.9 --unit 0.01 --quantile 0.5";
        Result result = mdp(line);
        assertThat(result.text()).containsPattern("median 1.8\\d* to 1.9\\d* width");
        assertThat(result.err()).contains("rounded down and up to multiples of 0.01", "--unit");
        assertThat(mdp(4, line + " --precision 1e-6").text()).contains("width");
    }

    @Test
    void whatHasNoDistributionIsSaidSo() {
        write("trap.csv", "state,next,probability\na,end,1/2\na,b,1/2\nb,c,1\nc,b,1\n");
        assertThat(mdp(3, "distribution ~trap.csv").err()).contains("--given-reached");
        assertThat(mdp("distribution ~trap.csv --given-reached --at 1 --json").json("distribution.at.0.atMost.exact"))
                .isEqualTo("1");
        assertThat(refusal("distribution ~die.csv --worst 5")).contains("5%");
    }

    @Test
    void aTailShowsTheComputedChanceBesideTheBound() {
        assertThat(mdp("solve ~die.csv --tail 4 --json").json("tails.0.computed.exact"))
                .isEqualTo("8/27");
    }

    @Test
    void theReportOfABudgetMapsThePolicyAndComparesTheLaws() {
        mdp("solve ~pump.csv --chance-of <=7 --report ~page.html --runs 1000");
        assertThat(read("page.html")).contains("P(return &lt;= 7) is 1", "\"label\":\"Best mean\"");
        mdp("solve ~pump.csv --max --chance-of >=9 --report ~page.html --runs 1000");
        assertThat(read("page.html")).contains("id=\"policy-map\"", "\"byAmount\":true");
    }
}
