package org.mdpmoments.format.arrays;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Writes arrays as NumPy does, reads them through the service interfaces, and solves them exactly. */
final class Fixtures {
    static final ReadOptions NONE = ReadOptions.defaults();

    private static final ModelFiles FILES = ModelFiles.installed();

    private Fixtures() {}

    static byte[] npy(String dtype, boolean fortran, String shape, double... stored) {
        String header = "{'descr': '" + dtype + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        ByteBuffer out =
                ByteBuffer.allocate(10 + header.length() + 8 * stored.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        out.put(header.getBytes(StandardCharsets.ISO_8859_1));
        out.order(dtype.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double value : stored) {
            switch (dtype.substring(1)) {
                case "f8" -> out.putDouble(value);
                case "f4" -> out.putFloat((float) value);
                case "i8", "u8" -> out.putLong((long) value);
                case "i4", "u4" -> out.putInt((int) (long) value);
                case "i2", "u2" -> out.putShort((short) (int) value);
                default -> out.put((byte) (int) value);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static byte[] doubles(String shape, double... values) {
        return npy("<f8", false, shape, values);
    }

    /** Takes pairs of a name and an array. */
    static byte[] npz(Object... namesAndArrays) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            for (int i = 0; i < namesAndArrays.length; i += 2) {
                zip.putNextEntry(new ZipEntry(namesAndArrays[i] + ".npy"));
                zip.write((byte[]) namesAndArrays[i + 1]);
            }
        }
        return bytes.toByteArray();
    }

    static LoadedModel read(byte[] bytes, ReadOptions options) throws IOException {
        return read(Source.of("input", new ByteArrayInputStream(bytes)), options);
    }

    static LoadedModel read(Source source, ReadOptions options) {
        return FILES.read(source, options);
    }

    static String meanAndVariance(LoadedModel loaded) {
        Solution solution = Solver.using("exact").withOrder(2).solve(loaded.problem());
        return Stream.of(solution.start().mean(), solution.start().variance())
                .map(moment -> moment.exact().orElseThrow().toString())
                .collect(Collectors.joining(" "));
    }
}
