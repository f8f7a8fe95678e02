package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.notes;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;
import static org.mdpmoments.format.table.Tables.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;

/** Tables and options are read as they are meant, or the user is told that they may not be. */
class MeaningTest {
    private static final String GRID = ",lane,barn,ditch,reward\nlane,0.5,0.25,0.25,-1\nbarn,0,1,0,10\nditch,0,0,1,-20";

    @Test
    void targetsPayOnArrival() {
        String paid = "lane: barn 1/4 $9, ditch 1/4 $-21, lane 1/2 $-1 | barn ditch";
        assertThat(describe(GRID, "pay-targets")).isEqualTo(paid);
        assertThat(describe(GRID, "pay-targets", "property=R=? [F \"barn\" | \"ditch\"]"))
                .isEqualTo(paid);
        assertThat(describe(GRID, "pay-targets", "target=barn")).contains("barn 1/4 $9, ditch 1/4 $-1,");
        assertThat(notes(read(GRID, "target=barn"))).contains("10 in 'barn'", "--pay-targets");
        assertThat(describe("from,to,p,reward\na,b,0.5,1\na,c,0.5,1\nb,b,1,5\nc,,,poisson(2)", "pay-targets"))
                .isEqualTo("a: b 1/2 $6, c 1/2 $Poisson[2]+1t | b c");
        assertThat(describe(",a,b,cost\na,-2,2,3\nb,0,0,7", "pay-targets"))
                .isEqualTo("a@Exponential[2]: b 1 $7+3t | b");
        assertThat(describe("age,from,to,p,cost\n1,a,a,1,1\n2,a,b,0.5,2\n,b,b,1,9", "pay-targets", "missing-mass=exit"))
                .isEqualTo("a@1: a@2 1 $1; a@2: b 1/2 $11, exit 1/2 $0 | b exit");
    }

    @Test
    void aTargetMustHaveOneAmountToPay() {
        assertThat(refusal("from,action,to,p,reward\na,x,b,1,0\nb,x,b,1,5\nb,y,b,1,6", "pay-targets"))
                .contains("line 3", "several");
        assertThat(refusal("from,to,p,reward\na,b,1,poisson(1)\nb,b,1,poisson(2)", "pay-targets"))
                .contains("both be random");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,p~a,b,1 | pay-targets
            from,to,p~a,b,1 | number-from=0
            from,to,p~a,b,1 | pool=arm
            from,to,p,who~a,b,1,me | columns=id=who
            from,to,p~a,b,100% | percent
            id,time,state~1,0,a~1,1,b | percent
            from,to,count~a,b,3 | missing-mass=exit
            from,to,rate~a,b,3 | missing-mass=stay
            ,a,b~a,0,1~b,0,1 | columns=step=age
            ,a,b~a,0,1~b,0,1 | pool=arm
            id,time,state,w~1,0,a,2~1,1,b,2 | columns=count=w
            id,time,state~1,0,a~1,1,b | missing-mass=rescale
            a > b | columns=step=age
            rbind(c(0, 1), c(0, 1)) | delimiter=tab
            """)
    void anOptionWithoutEffectIsNoted(String table, String option) {
        assertThat(notes(read(table.replace('~', '\n'), option)))
                .contains("--" + option.split("=", -1)[0] + " had no effect");
    }

    @Test
    void aFileThatIsNotCollectedIsNoted(@TempDir Path folder) throws IOException {
        String option = "state-rewards=" + Files.writeString(folder.resolve("r.csv"), "state,cost,days\na,1,2");
        assertThat(notes(read("from,to,p\na,b,1", option, "steps"))).contains("--state-rewards had no effect");
        assertThat(notes(read("from,to,p\na,b,1", option))).doesNotContain("no effect");
        assertThat(refusal("from,to,p,miles\na,b,1,3", option, "reward=x")).contains("cost", "days", "miles");
    }

    @Test
    void theKindOfMatrixMustFitTheHeader() {
        assertThat(refusal("from,to,probability\na,b,1", "matrix=rates")).contains("--matrix", "'probability'");
        assertThat(describe("Var1,Var2,value\na,b,3", "matrix=rates")).isEqualTo("a@Exponential[3]: b 1 | b");
    }

    @Test
    void aDirectionThatMayNotFitIsPointedOut() {
        String table = "from,to,p,cost,reward,loss\na,b,1,3,4,5";
        assertThat(read(table, "steps").problem().direction()).isEqualTo(Direction.MIN);
        assertThat(notes(read(table, "steps"))).contains("--max");
        assertThat(notes(read(table, "property=R{\"reward\"}=? [F \"b\"]"))).contains("--max");
        assertThat(read(table, "reward=loss").directionDoubt()).isPresent();
        for (String clear : List.of("reward=cost", "reward=reward", "property=Tmin=? [F \"b\"]")) {
            assertThat(notes(read(table, clear))).doesNotContain("--max", "--min");
        }
    }

    @Test
    void anUnknownRewardListsTheColumnsThatWouldWork() {
        assertThat(refusal("from,to,p,cost,days,remark\na,b,1,3,4,fine", "reward=x"))
                .endsWith("available: cost, days");
        assertThat(refusal("id,time,state,days\n1,0,a,2\n1,1,b,2", "reward=x")).endsWith("available: days");
        assertThat(refusal(",a,b,years\na,0.5,0.5,2\nb,0,1,0", "reward=x")).endsWith("available: years");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0,0,0", ",,", "NaN,NaN,NaN"})
    void aStateThatNothingEntersOrLeavesIsNoErrorAndNoStart(String row) {
        LoadedModel loaded = read(",spare,a,b\nspare," + row + "\na,0,0.5,0.5\nb,0,0,1");
        assertThat(describe(loaded)).isEqualTo("a: a 1/2, b 1/2 | b spare");
        assertThat(start(loaded)).isEqualTo("a 1");
        assertThat(notes(loaded)).contains("nothing enters or leaves 'spare'");
        assertThat(refusal(",a,b\na,0.5,0.5\nb,0,0")).contains("sum to 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-,-,-,$", "[-],[-],[-],[EUR]", "–,–,1/h,$/h"})
    void aRowOfUnitsIsSkipped(String units) {
        assertThat(describe("from,to,p,cost\n" + units + "\na,b,1,3")).isEqualTo("a: b 1 $3 | b");
        assertThat(describe("from,to,p\n-,-,C\n-,b,0.5")).isEqualTo("-: - 1/2, b 1/2 | b");
    }

    @Test
    void fertilityInTheFirstRowIsPointedOut() {
        String leslie = ",egg,chick,hen\negg,0,0,%s\nchick,0.3,0,0\nhen,0,0.5,0.8";
        assertThat(refusal(leslie.formatted(6))).contains("fertility", "--offspring");
        assertThat(refusal(leslie.formatted(6), "columns-are-sources", "missing-mass=exit"))
                .contains("fertility", "--offspring");
        assertThat(notes(read(leslie.formatted(0.1), "columns-are-sources", "missing-mass=exit")))
                .contains("fertility");
        assertThat(notes(read(leslie.formatted(0), "columns-are-sources", "missing-mass=exit")))
                .doesNotContain("fertility");
        assertThat(refusal("0.5,0.6,0\n0,0,1\n0,1,0")).doesNotContain("fertility");
    }

    private static Source sheet(String lines) {
        return Workbooks.of(Workbooks.rows(lines));
    }

    @Test
    void cellsThatAreShownAsPerCentAreDividedOnce() {
        Source shown = sheet("from,to,probability (%)\na,b,<c s='4'><v>0.005</v></c>\na,a,C");
        assertThat(describe(read(shown))).isEqualTo("a: a 199/200, b 1/200 | b");
        assertThat(describe(read(shown, "percent"))).isEqualTo("a: a 199/200, b 1/200 | b");
        assertThat(describe(read(sheet("from,to,probability (%)\na,b,<c s='4'><v>0.25</v></c>\na,a,75"))))
                .isEqualTo("a: a 3/4, b 1/4 | b");
    }

    @ParameterizedTest
    @ValueSource(ints = {45_000, -20_000, 0})
    void datesOfAWorkbookKeepTheirTimes(int day) {
        String row = "\n1,<c s='1'><v>%s</v></c>,%s";
        Source log = sheet("id,time,state" + row.formatted(day + 1 / 24.0, "b") + row.formatted(day, "a")
                + row.formatted(day + 0.375, "c"));
        assertThat(describe(read(log, "matrix=rates"))).isEqualTo("a@Exponential[24]: b 1; b@Exponential[3]: c 1 | c");
    }

    @Test
    void pandasGivesItsStringsAValue() {
        assertThat(describe(read(Workbooks.of(Workbooks.openDocument("from,to,p (%)\na,b,0.005%\na,a,C")))))
                .isEqualTo("a: a 199/200, b 1/200 | b");
    }

    @Test
    void aTargetThatIsNamedLikeAMissingValueIsWrittenAsOne(@TempDir Path folder) {
        Path file = folder.resolve("saved.csv");
        Tables.FILES.write(read("from,to,p\nEU,NA,1", "target=NA"), file);
        assertThat(describe(Tables.FILES.read(file))).isEqualTo("EU: NA 1 | NA");
    }

    @Test
    void aMissingValueIsANameInAFileThatAReleaseWrote() {
        for (String name : new String[] {"NA", "NaN", "N/A", "<NA>"}) {
            var loaded = read("state,next,probability,cost\nEU," + name + ",0.5,1\nEU,EU,0.5,2\n");
            assertThat(describe(loaded)).contains(name + " 1/2 $1", "EU 1/2 $2").endsWith("| " + name);
            assertThat(notes(loaded)).contains("warning: model.csv, line 2: '" + name + "' is taken as a state's name");
        }
        String full = "state,action,next,probability,reward,holding_time,start_weight\n"
                + "\"a,b\",go,NA,1/3,-2,\"gamma(2, 1)\",0.5\n\"a,b\",go,NA,2/3,poisson(1.5),\"gamma(2, 1)\",\nNA,,,,,,0.5\n";
        assertThat(describe(full)).endsWith("| NA");
        assertThat(describe(read(Source.of("saved.tsv", "state\tnext\trate\nEU\tNA\t2\n"))))
                .endsWith("| NA");
    }

    @Test
    void aMissingValueIsRefusedInAnyOtherSpelling() {
        for (String table : new String[] {
            "\"state\",\"next\",\"probability\"\n\"EU\",NA,1\n",
            "state,\"next\",probability\nEU,NA,1\n",
            "state,next,probability\n\"EU\",NA,1\n",
            "state,to,probability\nEU,NA,1\n",
            "State,next,probability\nEU,NA,1\n",
            "next,state,probability\nNA,EU,1\n",
            "state,next,count\nEU,NA,1\n",
            "state;next;probability\nEU;NA;1\n",
            "state\tnext\tprobability\nEU\tNA\t1\n",
            "state,next,probability\nEU, NA,1\n",
            "state,next,probability\nEU,NA,1.0\n",
            "state,next,probability\nEU,NA,0.5\nEU,EU,1/2\n",
            "state,next,probability,cost\nEU,NA,0.5,\nEU,EU,0.5,2\n",
            "state,next,probability,cost\nEU,NA,1,1e+05\n",
            "state,next,probability,note\nEU,NA,1,x\n",
            "# saved\nstate,next,probability\nEU,NA,1\n"
        }) {
            assertThat(refusal(table)).as(table).contains("'NA', a missing value");
        }
    }
}
