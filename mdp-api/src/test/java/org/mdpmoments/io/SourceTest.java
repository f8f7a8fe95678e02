package org.mdpmoments.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;

class SourceTest {
    private static final String TEXT = "from,to\r\nnévé,雪😀\n".repeat(9000);

    private static Source source(byte[] bytes) throws IOException {
        return Source.of("file", new ByteArrayInputStream(bytes));
    }

    private static String all(DecodedText text) throws IOException {
        try (text) {
            StringWriter out = new StringWriter();
            text.transferTo(out);
            return out.toString();
        }
    }

    private static byte[] packed(String name, byte[] bytes) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = Compression.pack(file, name)) {
            out.write(bytes);
        }
        return file.toByteArray();
    }

    private static byte[] repeated(byte[] member, int times) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (int i = 0; i < times; i++) {
            file.writeBytes(member);
        }
        return file.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkGivesTheEncodingAndIsDropped(String encoding) throws IOException {
        DecodedText text = source(("\uFEFF" + TEXT).getBytes(encoding)).openText();
        assertThat(all(text)).isEqualTo(TEXT);
        assertThat(text.guessedEncoding()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void unicodeNeedsNoMarkAndOverridesAStatedCodePage(String encoding) throws IOException {
        assertThat(all(source(TEXT.getBytes(encoding)).openText(Charset.forName("GBK"))))
                .isEqualTo(TEXT);
    }

    @Test
    void bytesThatAreNotUtf8AreWesternAndStayDistinct() throws IOException {
        byte[] mixed = {(byte) 0xC3, (byte) 0xA9, (byte) 0x80, (byte) 0x81, (byte) 0x8D, (byte) 0xE9};
        DecodedText text = source(mixed).openText();
        assertThat(all(text)).isEqualTo("é€\u0081\u008Dé");
        assertThat(text.guessedEncoding()).isTrue();
    }

    @Test
    void aStatedCodePageAppliesHoweverLateItShows() throws IOException {
        String text = "a,b\n".repeat(50_000) + "снег";
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(all(source(text.getBytes(cyrillic)).openText(cyrillic))).isEqualTo(text);
    }

    @Test
    void textCutInsideACharacterIsRefused() {
        assertThatThrownBy(() -> all(source(new byte[] {-1, -2, 'a', 0, 'b'}).openText()))
                .hasMessage("file: it is not valid UTF-16LE text");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.gz", "x.xz"})
    void everyMemberOfAnArchiveIsUnpacked(String name) throws IOException {
        assertThat(all(source(repeated(packed(name, TEXT.getBytes(UTF_8)), 3)).openText()))
                .isEqualTo(TEXT.repeat(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.gz", "x.xz"})
    void anArchiveThatUnpacksWithoutEndIsRefused(String name) throws IOException {
        try (InputStream in =
                source(repeated(packed(name, new byte[1 << 20]), 2000)).open()) {
            assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("128 MiB");
        }
    }

    @Test
    void aLinePastTheLimitIsRefused() throws IOException {
        String longest = "x".repeat(DecodedText.MAX_LINE);
        try (DecodedText text =
                Source.of("file", longest + "\n" + longest + longest).openText()) {
            assertThat(text.readLine().length()).isEqualTo(DecodedText.MAX_LINE);
            assertThatThrownBy(text::readLine).hasMessageStartingWith("file, line 2: the line is longer");
        }
    }

    @Test
    void aLongStreamCanBeReadTwiceButNotPastItsLimit() throws IOException {
        byte[] bytes = new byte[10 << 20];
        new Random(1).nextBytes(bytes);
        Source source = source(bytes);
        try (InputStream first = source.open();
                InputStream second = source.open()) {
            assertThat(Arrays.mismatch(first.readAllBytes(), bytes)).isEqualTo(-1);
            assertThat(Arrays.mismatch(second.readAllBytes(), bytes)).isEqualTo(-1);
        }
        assertThatThrownBy(() -> Spool.of("input", new ByteArrayInputStream(bytes), 9 << 20))
                .hasMessageContaining("limit of 9 MiB");
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aNamedPipeCanBeOpenedTwice(@TempDir Path folder) throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process writer = new ProcessBuilder("sh", "-c", "printf a,b > \"$0\"", pipe.toString()).start();
        Source source = Source.of(pipe);
        assertThat(all(source.openText())).isEqualTo("a,b");
        assertThat(all(source.openText())).isEqualTo("a,b");
        assertThat(writer.waitFor()).isZero();
    }

    @Test
    void aFolderIsNamedAsSuch(@TempDir Path folder) {
        assertThatThrownBy(() -> Source.of(folder).open()).hasMessageContaining("is a folder");
    }
}
