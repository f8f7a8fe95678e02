package org.mdpmoments.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpreadsheetTextTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+a", "-1+2", "@sum", "\t=1", " =1", "＝1", "'=1", "''-x"})
    void formulasGetAnApostropheThatComesOffAgain(String name) {
        assertThat(SpreadsheetText.protect(name)).isEqualTo("'" + name);
        assertThat(SpreadsheetText.restore("'" + name)).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "'", "worn", "-3", "-0.5", "'tis", "'-3", "a=1"})
    void otherNamesStayAsTheyAre(String name) {
        assertThat(SpreadsheetText.protect(name)).isEqualTo(name);
        assertThat(SpreadsheetText.restore(name)).isEqualTo(name);
    }

    @Test
    void aFieldIsQuotedWhereAnyDelimiterCouldSplitIt() {
        assertThat(SpreadsheetText.field("go")).isEqualTo("go");
        assertThat(SpreadsheetText.field("a;=1")).isEqualTo("\"a;=1\"");
        assertThat(SpreadsheetText.field("=f(\"x\",1)")).isEqualTo("\"'=f(\"\"x\"\",1)\"");
    }
}
