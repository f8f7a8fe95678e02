package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mdpmoments.format.table.Tables.describe;
import static org.mdpmoments.format.table.Tables.notes;
import static org.mdpmoments.format.table.Tables.read;
import static org.mdpmoments.format.table.Tables.refusal;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.Source;

/** What R and Python print, write and take as code. A tilde stands for the end of a line. */
class PastesTest {
    private static String lines(String text) {
        return text.replace('~', '\n');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P <- rbind(c(0.75, 1/4),~ c(0, 1))",
                "cbind(c(.75, 0), c(.25, 1))",
                "P = matrix(c(0.75, 0, 0.25, 1), 2)  # by column",
                "library(expm)~P <- matrix(ncol = 2, c(0.75, 0.25, 0, 1), byrow = T); print(P)",
                "t(matrix(c(0.75, 0.25, 0, 1), 2, 2, FALSE))",
                "structure(c(0.75, 0, 0.25, 1), dim = c(2L, 2L))",
                "> P <- matrix(c(0.75, 0.25,~+ 0, 1), nrow = 2, byrow = TRUE)~> ",
                "> P~     [,1] [,2]~[1,] 0.75 0.25~[2,] 0.00 1.00~> ",
                ">>> P~array([[0.75, 0.25],~       [0.  , 1.  ]])"
            })
    void aMatrixWithoutNames(String text) {
        assertThat(describe(read(Source.of("standard input", lines(text))))).isEqualTo("1: 1 3/4, 2 1/4 | 2");
        assertThat(describe(lines(text), "number-from=0")).isEqualTo("0: 0 3/4, 1 1/4 | 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rbind(up = c(0.75, 0.25), down = c(0, 1))",
                "rbind(up = c(down = 0.25, up = 0.75), down = c(1, 0))",
                "s <- c('up', \"down\")~P <- matrix(c(0.75, 0, 0.25, 1), 2)~rownames(P) <- colnames(P) <- s",
                "matrix(c(0.75, 0, 0.25, 1), 2, dimnames = list(NULL, c(\"up\", \"down\")))",
                "       up down~[1,] 0.75 0.25~[2,] 0.00 1.00",
                "> print(P)~     [,1] [,2]~up   0.75 0.25~down 0.00 1.00"
            })
    void aMatrixWithNames(String text) {
        assertThat(describe(lines(text))).isEqualTo("up: down 1/4, up 3/4 | down");
    }

    @Test
    void eitherSideNamesAState() {
        assertThat(describe("\"\",\"up\",\"down\"\n\"1\",0.75,0.25\n\"2\",0.5,0.5", "target=down"))
                .isEqualTo("1: 1 3/4, 2 1/4 | 2");
        assertThat(describe("     [,1] [,2]\n[1,] 0.75 0.25\n[2,] 0.5 0.5", "target=[2,]"))
                .endsWith("| 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P <- rbind(c(3, 1), c(0, 4)) / 4 | computed
            p <- 0.25~P <- rbind(c(1 - p, p), c(0, 1)) | line 2
            P <- rbind(c(0, 1), c(0, 1))~P[1, 1] <- 1 | line 2
            P <- matrix(c(0.5, 0.5), 2, 2) | lacks some cells
            P <- rbind(c(0, 1), c(0, 1))~Q <- t(P) | exactly one
            > P~0 1~0 1~> Q~1 0~1 0 | line 5
            """)
    void whatWouldBeGuessedIsRefused(String text, String cause) {
        assertThat(refusal(lines(text))).contains(cause);
    }

    @Test
    void numPyUsersAreToldHowStatesAreNumbered() {
        String paste = "P = np.array([[0.5, 0.5], [0, 1]])";
        assertThat(notes(read(paste, "target=2"))).contains("warning", "P[0] in NumPy", "--number-from 0");
        assertThat(refusal(paste, "target=0")).contains("NumPy");
        assertThat(notes(read(paste, "number-from=1"))).doesNotContain("NumPy");
        assertThat(notes(read("P = [0.5 0.5; 0 1]"))).doesNotContain("NumPy");
    }

    @Test
    void dataFilesOfRGetAdvice() {
        assertThat(refusal(Source.of("model.RData", "BZh91AY"))).contains("write.csv");
        assertThat(refusal(Source.of("standard input", "RDX3\nX\n"))).contains("write.csv");
    }

    @Test
    void anExponentNamesTheSameState() {
        assertThat(describe("from,to,p\n1,2e+05,1\n200000,3,1")).isEqualTo("1: 200000 1; 200000: 3 1 | 3");
    }

    @Test
    void aMissingNextStateIsNoTargetUnlessItIsNamed() {
        String table = "from,to,p\nEU,EU,0.5\nEU,NA,0.5\n";
        assertThat(refusal(table)).contains("line 3", "missing value");
        assertThat(describe(table, "target=NA")).endsWith("| NA");
        assertThat(describe(table + "NA,AS,1")).endsWith("NA: AS 1 | AS");
    }

    @Test
    void namesMayLookLikeFractions() {
        for (String corner : List.of(",", "state,", "")) {
            assertThat(describe(corner + "2/2,1/2\n2/2,0.75,0.25\n1/2,0,1")).isEqualTo("2/2: 1/2 1/4, 2/2 3/4 | 1/2");
        }
        assertThat(describe(",1/3,2/3\n1/3,2/3,\n2/3,,1/3")).startsWith("1: 2 1/3, 3 2/3; 2: 1 1/3, 2 2/3");
    }
}
