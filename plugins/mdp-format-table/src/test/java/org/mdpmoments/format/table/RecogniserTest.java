package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.io.Source;

class RecogniserTest {
    private static boolean recognised(Source source) throws IOException {
        return new TableReader().recognises(source);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,next,probability\na,b,1",
                "Title\nfrom;to;prob\na;b;0,5\na;c;0,5",
                "from to prob\na b 1",
                "state,next,oops\na,b,1",
                ",a,b\na,0,1\nb,0,1",
                "0.5,0.5\n0,1",
                "0 1 0\n0 0 1\n0 0 1",
                "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 0 1",
                "[draft]\nfrom,to,p\na,b,1"
            })
    void tablesAreRecognised(String text) throws IOException {
        assertThat(recognised(Source.of("standard input", text))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "// from, to, prob\ndtmc\nmodule m\n s : [0..2] init 0;\n [a] s = 0 -> p : (s'=1) + 1-p : (s'=min(1,2,3));\nendmodule",
                "mdp\nconst double p = 0.5;\nmodule m\n\tfrom : [0..1];\n\tto : [0..1];\n\t[] from = to -> p : true;\nendmodule",
                "{\"0\": {\"0\": [[1.0, 1, 0, true]]}}",
                "[[0, 0.5, 0.5],\n [0, 0, 1],\n [0, 0, 1]]",
                "// Exported\n@type: DTMC\n@model\nstate 0 init\n\taction 0\n\t\t1 : 1",
                "2 2\n0 1 1\n1 1 1",
                "# Transitions (DTMC)\n2 3\n0 0 0.5\n0 1 0.5\n1 1 1",
                "2 2 2\n0 0 1 1\n1 0 1 1",
                "dtmc\n0 1 1\n1 2 1\n2 2 1"
            })
    void otherFormatsAreNot(String text) throws IOException {
        assertThat(recognised(Source.of("standard input", text))).isFalse();
    }

    @Test
    void aWorkbookIsToldFromOtherArchives() throws IOException {
        assertThat(recognised(Workbooks.of(""))).isTrue();
        assertThat(recognised(Workbooks.of(Map.of("P.npy", "")))).isFalse();
    }
}
