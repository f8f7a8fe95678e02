package org.mdpmoments.format.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

class MatlabFileTest {
    private static byte[] saved(Matrix rewards, int deflateLevel) throws IOException {
        Matrix moves = Mat5.newMatrix(2, 2);
        moves.setDouble(0, 1, 1);
        moves.setDouble(1, 1, 1);
        ByteBuffer buffer = ByteBuffer.allocate(1000).order(ByteOrder.nativeOrder());
        Mat5.newWriter(Sinks.wrap(buffer))
                .setDeflateLevel(deflateLevel)
                .writeMat(Mat5.newMatFile().addArray("P", moves).addArray("R", rewards));
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    @ParameterizedTest
    @CsvSource({"UInt8, 255", "UInt16, 65535", "UInt32, 4294967295", "UInt64, 18446744073709551615", "Int64, -1"})
    void unsignedNumbersStayPositive(MatlabType type, String value) throws IOException {
        Matrix rewards = Mat5.newMatrix(2, 1, type);
        rewards.setLong(0, new BigInteger(value).longValue());
        assertThat(Fixtures.meanAndVariance(Fixtures.read(saved(rewards, 1), Fixtures.NONE)))
                .isEqualTo(value + " 0");
    }

    @ParameterizedTest
    @CsvSource({"|u1, 255", "<u2, 65535", ">u4, 4294967295", "<u8, 18446744073709551615"})
    void soTheyDoInNumPy(String dtype, String value) throws IOException {
        byte[] file =
                Fixtures.npz("P", Fixtures.doubles("2, 2", 0, 1, 0, 1), "R", Fixtures.npy(dtype, false, "2,", -1, 0));
        assertThat(Fixtures.meanAndVariance(Fixtures.read(file, Fixtures.NONE))).isEqualTo(value + " 0");
    }

    /** The format has no end mark, so only a cut between two variables leaves a valid file. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aFileThatIsCutShortIsRefused(int deflateLevel) throws IOException {
        byte[] whole = saved(Mat5.newMatrix(2, 1), deflateLevel);
        int between =
                136 + ByteBuffer.wrap(whole).order(ByteOrder.nativeOrder()).getInt(132);
        for (int length = 129; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            if (length != between) {
                assertThatThrownBy(() -> Fixtures.read(cut, Fixtures.NONE))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("cut short");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFalseSizeInACellIsRefusedWithNothingPrinted(boolean packed) throws IOException {
        ByteBuffer plain = ByteBuffer.allocate(1000).order(ByteOrder.nativeOrder());
        Mat5.newWriter(Sinks.wrap(plain))
                .setDeflateLevel(0)
                .writeMat(Mat5.newMatFile().addArray("P", Mat5.newCell(1, 1).set(0, Mat5.newScalar(1))));
        int inner = 128 + 8 + 16 + 16 + 8; // the header, then the cell's tag, flags, dimensions and name
        assertThat(plain.getInt(inner)).isEqualTo(14);
        plain.putInt(inner + 4, -8);
        if (packed) {
            Deflater deflater = new Deflater();
            deflater.setInput(Arrays.copyOfRange(plain.array(), 128, plain.position()));
            deflater.finish();
            int size = deflater.deflate(plain.position(136));
            deflater.end();
            plain.putInt(128, 15).putInt(132, size);
        }
        byte[] file = Arrays.copyOf(plain.array(), plain.position());
        PrintStream usual = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            assertThatThrownBy(() -> Fixtures.read(file, Fixtures.NONE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("damaged");
        } finally {
            System.setErr(usual);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8)).doesNotContain("[MFL]");
    }

    @Test
    void anUnknownRewardListsTheArraysThatWouldWork() {
        assertThatThrownBy(() -> Fixtures.read(saved(Mat5.newMatrix(2, 1), 1), Fixtures.NONE.withReward("gain")))
                .hasMessageContaining("unknown reward 'gain'; available: R; " + OptionName.of("steps"));
    }
}
