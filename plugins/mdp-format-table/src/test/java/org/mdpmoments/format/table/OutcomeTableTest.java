package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.format.table.Tables.bytes;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;

import java.nio.charset.Charset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Problem;
import org.mdpmoments.model.Reward;

class OutcomeTableTest {
    private static final String COIN = "a: a 1/2 $2, end 1/2 $3 | end";
    private static final String HEADER = "state,next,probability,reward\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,next,probability,reward\na,a,0.5,2\na,end,1/2,3",
                "\uFEFFState ;Next State;Prob.;Reward (€)\r\na;a;0,5;2,00 €\r\na;end;0,5;3,00 €\r\n;;;\r\n",
                "FROM\tTO\tP\tR\r a \ta\t50%\t2\ra\tend\u00A0\t50 %\t3\r",
                "A \"big\" model, from May\n\n# by us,\"unclosed\nfrom,to,prob,reward,note\na,a,C,2,\"x\ny\"\n\na,end,.5,3",
                "sep=;\nidstatefrom;idstateto;probability;reward\na;a;5e-1;2\na;end;0.5;3.0\n",
                "\"\",\"start.state\",\"end.state\",\"probability\",\"reward\"\n\"1\",\"a\",\"a\",0.5,2\n\"2\",\"a\",\"end\",0.5,3",
                "\"t0\" \"t1\" \"prob\" \"reward\"\n\"1\" \"a\" \"a\" 0.5 2\n\"2\" \"a\" \"end\" 0.5 3\n",
                "# from to prob reward\na   a   0.5 2\na   end 0.5 3\n",
                "| s | s' | p | r |\n|---|:--|---|---|\n| a | a | 0.5 | 2 |\n| a | end | 0.5 | 3 |\n",
                "```csv\nreward, probability, next, state\n2, 0.5, \"a\", a\n3, 0.5, end, a\n```\n",
                "Details,,Values,\nfrom,to,Probability (%),reward\n,,%,$\na,a,50,$2\na,end,50,$3\nTotal,,100,5\nSource: us",
                "from,to,prob,reward,source\na,a,0.5,2,Smith\n#a,b,0.5,2,\nfrom,to,prob,reward,source\na,end,0.5,3,Lee\n",
                "from,to,prob,reward\na,a,0.5,2,\na,b,0,7,\na,end,0.5,3,\nend,end,1,,\n",
                "#,from,to,prob,reward\n#1,a,a,0.5,2\n#2,a,end,0.5,3\n",
                "from,to,prob,reward\na,a,０．５,2\na,end,0.5,3\nend,end,1,0\n\u001A"
            })
    void everyOrdinaryWayOfSavingGivesTheSameModel(String text) {
        assertThat(describe(text)).isEqualTo(COIN);
    }

    @Test
    void rowsComeInAnyOrderAndRepeatedOutcomesStayApart() {
        assertThat(describe("state,action,next,p,cost\nb,y,c,1/2,1\na,x,b,1,0\nb,x,a,1,2\nb,y,c,1/2,5\nb,z,c,0,1"))
                .isEqualTo("b y: c 1/2 $1, c 1/2 $5; b x: a 1 $2; a x: b 1 $0 | c");
    }

    @Test
    void theHeadingGivesTheDirectionAndOptionsPickTheReward() {
        String both = "from,to,p,reward,cost,Days lost\na,b,1,2,3,4";
        assertThat(read("from,to,p,cost\na,b,1,2").problem().direction()).isEqualTo(Direction.MIN);
        assertThatThrownBy(() -> read(both).problem().reward()).hasMessageContaining(OptionName.of("reward"));
        assertThat(read(both, "reward=reward").problem().direction()).isEqualTo(Direction.MAX);
        assertThat(describe(both, "reward=cost")).isEqualTo("a: b 1 $3 | b");
        assertThat(describe(both, "reward=days lost")).isEqualTo("a: b 1 $4 | b");
        assertThat(describe(both, "steps")).isEqualTo("a: b 1 | b");
        assertThat(describe("Von;Nach;W;Ertrag\na;b;1;7", "columns=state=Von,next=nach,probability=W,reward=Ertrag"))
                .isEqualTo("a: b 1 $7 | b");
    }

    @Test
    void targetsAndDeadlocksAreNamed() {
        String text = HEADER + "a,won,0.5,1\na,\"(x=1,y=2)\",0.25,1\na,lost,0.25,0\nlost,lost,1,4";
        assertThat(read(text).notes()).isEmpty();
        assertThat(describe(read(text))).endsWith("| (x=1,y=2) won");
        assertThat(read(HEADER + "a,b,1/5,1\na,c,1/5,1\na,d,1/5,1\na,e,1/5,1\na,f,1/5,1")
                        .notes())
                .singleElement()
                .asString()
                .contains("targets", "'b', 'c'");
        LoadedModel named = read(text, "target=lost, (x=1,y=2)");
        assertThat(describe(named)).endsWith("| (x=1,y=2) lost");
        assertThat(named.notes()).anyMatch(note -> note.startsWith("deadlock") && note.endsWith("'won'"));
        assertThat(refusal(text, "target=wonn")).contains("'wonn'", "won");
        assertThat(read(HEADER + "a,a,1,4").hasTarget()).isFalse();
    }

    @Test
    void namesThatAlmostAgreeGetAWarningAndThoseThatDoAreOne() {
        assertThat(read("from,to,p\nlight rain,Light  Rain,1").notes())
                .anyMatch(note -> note.contains("'light rain' and 'Light  Rain'"));
        assertThat(describe("from,to,p\nx,n\u00E9,1\nne\u0301,z,1")).endsWith("| z");
        assertThat(describe("from,to,p\n1,2.0,1\n2,3.0,1")).isEqualTo("1: 2 1; 2: 3 1 | 3");
        assertThat(describe("from,to,p\n#1,#2,1\n#2,end,1")).isEqualTo("#1: #2 1; #2: end 1 | end");
    }

    @Test
    void codePagesAreGuessedAloudOrGiven() {
        Source source = bytes("m.csv", "from,to,p\nдождь,снег,1".getBytes(Charset.forName("windows-1251")));
        assertThat(read(source).notes()).anyMatch(note -> note.contains(OptionName.of("encoding")));
        assertThat(refusal(source, "target=снег")).contains("--encoding");
        assertThat(describe(read(source, "encoding=cp1251"))).isEqualTo("дождь: снег 1 | снег");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.5|$1,234.50|2469/2",
                "0,5|1.234,5 €|2469/2",
                "0.5|1,234|1234",
                "0,5|1,234|617/500",
                "0,5|1.234|1234",
                "0.5|1.234|617/500",
                "1/2|$1,234|1234",
                "1/2|1\u202F234,5|2469/2",
                "1/2|CHF 1’234.5|2469/2",
                "1/2|12,34,567|1234567",
                "1/2|(12)|-12",
                "1/2|($ 12.50)|-25/2",
                "1/2|12-|-12",
                "1/2|−3|-3",
                "1/2|-$3|-3",
                "1/2|2.5%|1/40",
                "1/2|1 1/2|3/2",
                "1/2|-1/3|-1/3",
                "1/2|1,5E+3|1500",
                "1/2|+4|4",
                "1/2|$ -|0",
                "50,000%|1.234|1234",
                "0.5|Poisson(2.5)|Poisson[5/2]",
                "0,5|poisson(2,5)|Poisson[5/2]",
                "0.5|normal(1,2)|Normal[1, 2]",
                "0,5|uniform(-1,5; 2)|Uniform[-3/2, 2]",
                "0.5|gamma(2, 1/3)|Gamma[2, 1/3]",
                "0.5|exponential(4)|Exponential[4]",
                "0.5|bernoulli(10%)|Bernoulli[1/10]"
            })
    void numbersMeanWhatASpreadsheetShows(String half, String reward, String expected) {
        assertThat(describe("from;to;p;reward\na;b;" + half + ";\"" + reward + "\"\na;c;C;0"))
                .startsWith("a: b 1/2 $" + expected + ",");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NaN",
                "inf",
                "1,2,3",
                "1.2.2024",
                "10²",
                "1½",
                "5k",
                "12 34",
                "--1",
                "(-1)",
                "(1",
                "1/0",
                "1e",
                "2-3",
                "0x10",
                "ca. 5",
                "ABC 5",
                "1/2/3",
                "02-Jan",
                "1e99999",
                "1e99999999999",
                "normal(1)",
                "cauchy(1)",
                "poisson(-1)",
                "."
            })
    void whatIsNotClearlyANumberIsRefused(String reward) {
        assertThat(refusal("from;to;p;reward\na;b;1;" + reward)).startsWith("model.csv, line 2: ");
    }

    @Test
    void anAmbiguousSeparatorNeedsTheOption() {
        String text = "from;to;p;reward\na;b;1;1.234";
        assertThat(refusal(text)).contains("line 2", "'1.234'", "--decimal");
        assertThat(refusal(HEADER + "a,b,1,\"1,234\"")).contains("--decimal");
        assertThat(describe(text, "decimal=comma")).contains("$1234 ");
        assertThat(describe(text, "decimal=point")).contains("$617/500 ");
        assertThat(describe(HEADER + "a,b,1,1.234")).contains("$617/500 ");
        assertThat(describe(HEADER + "a,b,1,1.200")).contains("$6/5 ");
        assertThat(refusal(HEADER + "a,b,1,1.200 €")).contains("--decimal");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "from,to,p,reward/a,b,1,1,234|line 2: the row has 5 cells",
                "from,to,p,reward,note/a,b,1,1,234,|line 2: the row has 6 cells",
                "from,to,p,note/a,b,1,\"open/b,c,1,|line 2: the quote",
                "from,to,p,rewrad/a,b,1,5|--reward rewrad",
                "from,to,p,Total cost/a,b,1,5|--steps",
                "from,to,p,reward/a,b,1,|is empty",
                "from,to,prob,probability/a,b,1,1|--columns probability=",
                "from,to,prob,rate/a,b,1,1|both 'rate' and 'probability'",
                "from,to,rate,Cost (per hour)/a,b,1,1|'cost_rate'",
                "from,to,reward/a,b,1|no column 'probability' or 'rate'",
                "from,to,p/a,b,0.5/,c,0.5|line 3: the cell under 'from' is empty",
                "from,to,p/a,#REF!,1|error value",
                "from,to,p/a,b,C/a,c,C|only one",
                "from,to,p/a,b,C/a,c,1.2|sum to 1.2",
                "from,to,p/a,b,-0.5/a,c,1.5|negative",
                "from,to,p/a,b,50/a,c,30|--percent",
                "from,to,p,reward/a,b,1,$1/b,c,1,€1|another currency",
                "from,to,rate,reward_rate/a,b,1,poisson(1)|cannot be random",
                "a,b,0.5/a,c,0.5/b,c,1|add a header",
                "from,to,p|no rows",
                "from,to,p,note/a,b,0,5/a,c,0,5|no rows",
                "from,to,p (%)/a,b,0.5/a,c,C|put % on each",
                "from,to,p/worn,b,0.5/Worn,c,0.5|'worn' and 'Worn' differ only",
                "/|empty"
            })
    void doubtfulTablesAreRefusedWithTheCause(String text, String cause) {
        assertThat(refusal(text.replace('/', '\n'))).contains(cause);
    }

    @Test
    void anUnquotedDistributionIsOneCell() {
        assertThat(describe(HEADER + "a,b,1,normal(1, 2)")).isEqualTo("a: b 1 $Normal[1, 2] | b");
    }

    @Test
    void sumsAreRescaledOnlyWithinRoundingOrOnRequest() {
        LoadedModel thirds = read("from,to,p\na,a,0.33333\na,b,0.33333\na,c,0.33333");
        assertThat(describe(thirds)).startsWith("a: a 1/3, b 1/3, c 1/3");
        assertThat(thirds.notes()).anyMatch(note -> note.contains("1e-5"));
        String text = "from,to,p\na,a,0.5\na,exit,0.3";
        assertThat(refusal(text)).contains("line 2", "'a'", "0.8", "--missing-mass");
        assertThat(describe(text, "missing-mass=exit")).isEqualTo("a: a 1/2, exit 3/10, exit2 1/5 | exit exit2");
        assertThat(describe(text, "missing-mass=stay")).isEqualTo("a: a 1/2, a 1/5, exit 3/10 | exit");
        assertThat(describe(text, "missing-mass=rescale")).isEqualTo("a: a 5/8, exit 3/8 | exit");
        assertThat(describe("from,to,p\na,a,0.999999", "missing-mass=exit")).contains("exit 1/1000000");
        assertThat(describe("from,to,p\na,b,1\nb,a,0", "missing-mass=exit")).isEqualTo("a: b 1; b: exit 1 | exit");
    }

    @Test
    void ratesRaceAndRewardRatesAccrue() {
        assertThat(describe("from,to,rate,cost,cost_rate\na,b,3,1,2\na,c,1,0,2"))
                .isEqualTo("a@Exponential[4]: b 3/4 $1+2t, c 1/4 $0+2t | b c");
        assertThat(describe("from,to,rate\na,a,-4\na,b,4\nb,b,0")).isEqualTo("a@Exponential[4]: b 1 | b");
    }

    @Test
    void upToTwentyErrorsComeAtOnceInTheOrderOfTheFile() {
        assertThat(refusal(HEADER + "a,b,x,1\nb,c,0.5,1\nc,,1,1\nd,e,1,y")
                        .lines()
                        .map(line -> line.split(":")[0]))
                .containsExactly("model.csv, line 2", "model.csv, line 3", "model.csv, line 4", "model.csv, line 5");
        assertThat(refusal(HEADER + "a,b,x,1\n".repeat(50)).lines()).hasSize(21);
    }

    @Test
    void inputPastALimitIsRefused() {
        assertThat(refusal(HEADER + "a,b,1," + "1".repeat(10_001))).contains("line 2", "limit of 10000");
        assertThat(refusal(HEADER + "a".repeat(200_000))).contains("line 2", "limit of 100000");
        assertThat(refusal(HEADER + ",".repeat(2_000_000))).contains("line 2", "limit of 1000000");
        assertThat(refusal(HEADER + "\n".repeat(3_000_000))).contains("empty lines");
        assertThat(refusal(HEADER + "#\n".repeat(1_000_001))).contains("hold no data");
        assertThat(refusal("#\n".repeat(200_000))).contains("comments precede");
    }

    @Test
    void aLongTableKeepsEveryRowAndLine() {
        int length = 30_000;
        String rows = IntStream.range(0, length)
                .mapToObj(i -> "s" + i + ",s" + (i + 1) + ",1," + i / 10_000 + "\n")
                .collect(Collectors.joining());
        Problem problem = read("# remark\n".repeat(500) + HEADER + rows).problem();
        assertThat(IntStream.range(0, length))
                .allMatch(i ->
                        problem.model().stateName(problem.model().successor(i)).equals("s" + (i + 1))
                                && problem.reward().reward(i).equals(Reward.of(Rational.of(i / 10_000))));
        assertThat(refusal(HEADER + rows + "\nx,y,0.5,0")).contains("line " + (length + 3));
    }
}
