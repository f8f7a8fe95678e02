package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.notes;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;
import static org.mdpmoments.format.table.Tables.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.LoadedModel;

class ObservationsTest {
    private static final String VISITS = "id,time,state,reward\n1,0,home,1\n1,1,cart,2\n1,2,buy,50\n"
            + "2,0,home,1\n2,1,buy,70\n3,0,cart,2\n3,1,home,1\n";

    /** One sequence a, b, c at these times, in a file that lists them backwards. */
    private static String backwards(String times) {
        String[] each = times.split("~", -1);
        return "id;time;state\n1;%s;c\n1;%s;b\n1;%s;a\n".formatted(each[2], each[1], each[0]);
    }

    @Test
    void theLastRowIsPaidWhereRunsEndAndNowhereTwice() {
        assertThat(describe(VISITS)).isEqualTo("cart: buy 1/2 $52, home 1/2 $2; home: buy 1/2 $71, cart 1/2 $1 | buy");
        assertThat(notes(read(VISITS))).contains("cut off");
        assertThat(describe(VISITS + "4,0,home,1\n4,1,buy,10\n4,2,home,1", "target=buy"))
                .contains("home: buy 1/3 $11, buy 1/3 $71, cart 1/3 $1 |");
    }

    @Test
    void aTargetInWhichNoSequenceStopsIsPaidOnRequest() {
        assertThat(describe(VISITS, "target=cart,buy")).contains("cart 1/2 $1 |");
        assertThat(notes(read(VISITS, "target=cart,buy"))).contains("2 in 'cart'", "--pay-targets");
        assertThat(describe(VISITS, "target=cart,buy", "pay-targets")).contains("cart 1/2 $3 |");
    }

    @Test
    void withAnExitEveryRowIsOneStep() {
        assertThat(describe(VISITS, "missing-mass=exit"))
                .isEqualTo(
                        "cart: buy 1/2 $2, home 1/2 $2; home: buy 1/3 $1, cart 1/3 $1, exit 1/3 $1; buy: exit 1/2 $50, exit 1/2 $70 | exit");
        assertThat(describe("a > exit > a\na > exit", "missing-mass=exit")).endsWith("exit: a 1/2, exit2 1/2 | exit2");
    }

    @Test
    void bothPartsOfARewardArePaid() {
        assertThat(describe("id,time,state,cost,cost_rate\n1,0,a,3,5\n1,2,b,,", "matrix=rates"))
                .isEqualTo("a@Exponential[1/2]: b 1 $3+5t | b");
    }

    @Test
    void runsStartAsTheSequencesDoInAnyOrderOfTheRows() {
        List<String> rows = new ArrayList<>(VISITS.lines().skip(1).toList());
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            Collections.shuffle(rows, random);
            assertThat(start(read("id,time,state,reward\n" + String.join("\n", rows))))
                    .isEqualTo("cart 1/3, home 2/3");
        }
        assertThat(start(read("path,count\nb > c,1\na > b > c,6\nleft,1\nTotal,8")))
                .isEqualTo("a 3/4, b 1/8, left 1/8");
        assertThat(start(read("b\na > b > c\nSource: our logs"))).isEqualTo("a 1/2, b 1/2");
        assertThat(start(read("id,t,from,to\n1,1,b,c\n1,0,a,b\n2,0,b,c", "counts")))
                .isEqualTo("a 1/2, b 1/2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9~10~12,5 | 1 | 2/5
            2023-12-31~2024-1-2~2024-01-12 | 1/2 | 1/10
            20231231~20240102~20240112 | 1/2 | 1/10
            31.12.2023~2.1.2024~12.01.2024 | 1/2 | 1/10
            12/31/2023~1/2/2024~1/12/2024 | 1/2 | 1/10
            31/12/2023~02/01/2024~12/01/2024 | 1/2 | 1/10
            31-Dec-2023~Jan 2, 2024~12 January 2024 | 1/2 | 1/10
            1848-02-28~1848-03-01~1848-03-11 | 1/2 | 1/10
            2023Q4~2024Q1~2024Q2 | 1/92 | 1/91
            2020-W52~2020-W53~2021-W01 | 1/7 | 1/7
            9:00~10:00~1:00 PM | 24 | 8
            2024-01-01~2024-01-01 12:00:00.0~2024-01-01T18:00 | 2 | 4
            2024-03-31T00:30Z~2024-03-31T03:30+02:00~2024-03-30T22:30-0500 | 24 | 12
            2023-10-29 02:30:00 CEST~2023-10-29 02:00:00 CET~2023-10-29 03:00:00 CET | 48 | 24
            """)
    void timesAreOrderedAndSubtractedAsTimes(String times, String first, String second) {
        assertThat(describe(backwards(times), "matrix=rates"))
                .isEqualTo("a@Exponential[%s]: b 1; b@Exponential[%s]: c 1 | c".formatted(first, second));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1/2/2024~1/3/2024~1/4/2024 | the day or the month first
            2024-02-28~2024-02-30~2024-03-01 | line 3: each time
            2024-01-01 10:00~2024-01-01 11:00+01:00~2024-01-01 12:00+01:00 | needs an offset
            2018/19~2019/20~2020/21 | a number or a date
            """)
    void timesInDoubtAreRefused(String times, String cause) {
        assertThat(refusal(backwards(times), "matrix=rates")).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2023-01-31~2023-02-28~2023-03-31 | false
            202311~202312~202401 | false
            2018/19~2019/20~2020/21 | false
            2024-03-30 12:00+01:00~2024-03-31 12:00+02:00~2024-04-01 12:00+02:00 | false
            2024-01-01~2024-01-02~2024-01-04 | true
            2021-01-01~2022-01-01~2023-02-01 | true
            """)
    void onlyUnevenDatesGetAWarning(String times, boolean uneven) {
        assertThat(describe(backwards(times))).isEqualTo("a: b 1; b: c 1 | c");
        assertThat(notes(read(backwards(times))).contains("unevenly")).isEqualTo(uneven);
    }

    @Test
    void aRateIsTheTransitionsOverTheTimeInTheState() {
        LoadedModel loaded = read("id,time,state\n1,0,up\n1,6,down\n1,7,up\n1,9,gone\n2,0,up\n2,4,up", "matrix=rates");
        assertThat(describe(loaded))
                .isEqualTo("up@Exponential[1/4]: down 1/3, gone 1/3, up 1/3; down@Exponential[1]: up 1 | gone");
        assertThat(notes(loaded)).contains("times as those of the jumps");
        assertThat(refusal("a > b", "matrix=rates")).contains("id,time,state");
    }

    @Test
    void frequenciesAreCountedAtEachStep() {
        String table = "id,age,state\n1,7,a\n1,8,a\n1,9,b\n2,7,a\n2,8,b\n3,8,a\n3,9,b\n4,7,a\n4,9,b";
        LoadedModel loaded = read(table, "columns=step=age");
        assertThat(describe(loaded)).isEqualTo("a@7: a@8 1/2, b 1/2; a@8: b 1 | b");
        assertThat(start(loaded)).isEqualTo("a@7 3/4, a@8 1/4");
        assertThat(notes(loaded)).contains("left out");
        assertThat(notes(read(table))).contains("--columns step=age");
        assertThat(refusal("id,month,age,state\n1,0,7,a\n1,1,7,b", "columns=step=age"))
                .contains("line 3", "grow by 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "case:concept:name,concept:name,time:timestamp,id",
                "Case ID,Activity,Complete Timestamp,Resource",
                "case,event,time,x"
            })
    void eventLogsAreObservations(String header) {
        assertThat(describe(header
                        + "\nA,b,2024-01-02,1\nB,a,2024-01-01,2\nA,a,2024-01-01,3\nB,c,2024-01-02,4\nTotal,,,10"))
                .isEqualTo("a: b 1/2, c 1/2 | b c");
    }

    @Test
    void aMistypedIdIsPointedOut() {
        assertThat(notes(read("id,time,state\np1,0,a\np1,1,b\nP1,2,c"))).contains("'p1' and 'P1'");
    }

    @Test
    void aRowOfTotalsIsNoSequence() {
        assertThat(start(read("id,time,state\n7,0,1\n7,1,2\nTotal,1,3"))).isEqualTo("1 1");
    }

    @Test
    void aLoneObservationCountsTowardsTheStartWhateverItsName() {
        assertThat(Tables.start(Tables.read("id,time,state\n1,1,a\n1,2,b\n2,1,not started")))
                .isEqualTo("a 1/2, not started 1/2");
    }
}
