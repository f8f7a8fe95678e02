package org.mdpmoments.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NothingLostTest extends CommandFixture {
    private static final String SWEEP = "sweep ~m.tra --target done --discount 0.5,1 -k 1 --output ~out.csv";

    @BeforeEach
    void writeSideFiles() {
        write("r.csv", "state,reward\nroll,2\n");
        write("q.props", "T=? [F \"done\"]\n");
        write("m.tra", "2 2\n0 1 1\n1 1 1\n");
        write("m.lab", "0=\"init\" 1=\"done\"\n0: 0\n1: 1\n");
    }

    @ParameterizedTest
    @CsvSource({
        "r.csv, solve ~die.csv --state-rewards ~r.csv --output ~r.csv",
        "r.csv, solve ~die.csv --state-rewards ~r.csv --policy-out ~./r.csv",
        "r.csv, convert ~die.csv ~r.csv --state-rewards ~r.csv",
        "r.csv, sweep ~die.csv --state-rewards ~r.csv --discount 0.5 --output ~r.csv --restart",
        "q.props, 'solve ~stages.prism --const N=1,p=1 --props ~q.props --policy-out ~q.props'",
        "m.lab, solve ~m.tra --target done --policy-out ~m.lab",
        "m.lab, solve ~m.tra --target done --report ~m.lab",
        "m.lab, sweep ~m.tra --target done --discount 0.5 --output ~m.lab --restart",
        "gamble.csv, evaluate ~pump.csv --policy ~gamble.csv --output ~gamble.csv",
        "die.csv, convert ~die.csv ~die.csv"
    })
    void noOutputReplacesAFileThatIsRead(String file, String line) {
        String before = read(file);
        assertThat(refusal(line)).contains(file + ": is an input too");
        assertThat(read(file)).isEqualTo(before);
    }

    @Test
    void norDoesItUnderAnotherName() throws IOException {
        Files.createSymbolicLink(folder.resolve("link.csv"), folder.resolve("m.lab"));
        assertThat(refusal("solve ~m.tra --target done --output ~link.csv")).contains("is an input too");
    }

    @ParameterizedTest
    @CsvSource({
        "pump.csv, solve - --output ~pump.csv",
        "pump.csv, solve - --policy-out ~pump.csv",
        "pump.csv, convert - ~pump.csv",
        "pump.csv, sweep - --discount 0.5 --output ~pump.csv --restart",
        "gamble.csv, evaluate ~pump.csv --policy - --output ~gamble.csv"
    })
    void norTheFileThatStandardInputComesFrom(String file, String line) {
        input = read(file);
        assertThat(refusal(line)).contains(file + ": is an input too");
        assertThat(read(file)).isEqualTo(input);
        write("other.csv", input + "\n");
        mdp(line.replace("~" + file, "~other.csv"));
    }

    @Test
    void norDoesAPartThatAWriterAdds() {
        write("x.lab", read("r.csv"));
        refusal("convert ~die.csv ~x.tra --state-rewards ~x.lab");
        assertThat(read("x.lab")).isEqualTo(read("r.csv"));
        assertThat(folder.resolve("x.tra")).doesNotExist();
    }

    @Test
    void aSweepIsNotResumedOnceAFileBesideTheModelAppearsOrChanges() {
        mdp(SWEEP);
        write("m.trew", "2 1\n0 1 5\n");
        assertThat(refusal(SWEEP)).contains("cannot be resumed");
        mdp(SWEEP + " --restart");
        assertThat(mdp(SWEEP).err()).contains("resuming with 2 of 2");
        write("m.trew", "2 1\n0 1 7\n");
        assertThat(refusal(SWEEP)).contains("cannot be resumed");
        mdp(SWEEP + " --restart");
        assertThat(read("out.csv")).contains("1,finite,7,");
    }

    @ParameterizedTest
    @CsvSource({"--output, x.xlsx", "--output, x.JSON.gz", "--output, x.tsv", "--policy-out, x.json", "--report, x.pdf"
    })
    void anEndingThatPromisesAnotherFormatIsRefused(String flag, String file) {
        assertThat(refusal("solve ~pump.csv " + flag + " ~" + file)).contains(flag + " writes .");
        assertThat(folder.resolve(file)).doesNotExist();
    }

    @Test
    void otherEndingsAreWritten() {
        mdp("solve ~pump.csv --output ~x.txt --policy-out ~x.tsv");
        assertThat(read("x.txt")).startsWith("state,action,");
        assertThat(read("x.tsv")).startsWith("state\taction");
    }

    @Test
    void aFailedPointNamesOptionsAsFlags() {
        assertThat(mdp(2, "sweep ~die.csv --const N=1").out()).contains("--const sets the unknown open constant");
    }
}
