package org.mdpmoments.app;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One small model in every format and layout. */
final class SampleFiles {
    static final String PRISM = """
            mdp
            const int N = 2;
            formula near = x >= N - 1;
            module m
                x : [0..N] init 0;
                [go] x < N -> 1/2 : (x' = x + 1) + 1/2 : true;
                [run] x < N & !near -> (x' = min(x + 2, N));
            endmodule
            label "done" = x = N;
            rewards "cost" x < N : 2; [run] true : 9; endrewards
            """;

    private static final String JANI = """
            {"jani-version": 1, "name": "m", "type": "dtmc",
             "variables": [{"name": "x", "type": {"kind": "bounded", "base": "int", "lower-bound": 0, "upper-bound": 2},
                            "initial-value": 0}],
             "automata": [{"name": "a", "locations": [{"name": "l"}], "initial-locations": ["l"], "edges": [
               {"location": "l", "guard": {"exp": {"op": "<", "left": "x", "right": 2}}, "destinations": [
                 {"location": "l", "probability": {"exp": 0.5}},
                 {"location": "l", "probability": {"exp": 0.5},
                  "assignments": [{"ref": "x", "value": {"op": "+", "left": "x", "right": 1}}]}]}]}],
             "system": {"elements": [{"automaton": "a"}]}}
            """;

    /** By columns, since MATLAB stores them so; NumPy is told the same. */
    private static final double[] MATRIX = {0.5, 0, 0, 0.25, 0.5, 0, 0.25, 0.5, 1};

    private SampleFiles() {}

    static void writeTo(CommandFixture test) throws IOException {
        test.write("m.prism", PRISM);
        test.write("m.jani", JANI);
        test.write("m.props", "const int T = 3;\nlabel \"two\" = x = 2;\n\"soon\": Pmax=? [!(x = 1) U<=T \"two\"];\n");
        for (String format : List.of("tra", "pexp", "drn", "umb")) {
            test.mdp("convert ~m.prism ~m." + format);
        }
        test.write("rows.csv", "state,action,next,probability,cost\na,go,a,1/2,1\na,go,b,1/2,1\na,run,b,1,3\n");
        test.write("rates.csv", "state,next,rate\na,b,2\nb,a,1\nb,c,1\n");
        test.write("aged.csv", "age,state,next,probability\n0,a,a,1\n1,a,a,0.5\n1,a,b,0.5\n");
        test.write("matrix.csv", ",a,b\na,0.5,0.5\nb,0,1\n");
        test.write("seen.csv", "id,time,state\n1,0,a\n1,1,a\n1,2,b\n2,0,a\n2,1,b\n");
        test.write("paths.csv", "path\na > a > b\na > b\n");
        test.write("m.mtx", "%%MatrixMarket matrix coordinate real general\n% c\n2 2 3\n1 1 0.5\n1 2 5e-1\n2 2 1\n");
        test.write("lists.json", "{\"P\": [[0.5, 0.5], [0, 1]], \"R\": [3, 0]}");
        test.write("objects.json", "{\"a\": {\"a\": 0.5, \"b\": 0.5}, \"b\": {}}");
        test.write("gym.json", """
                {"0": {"0": [[0.5, 0, -1, false], [0.5, 1, -1, true]]}, "1": {"0": [[1.0, 0, -1, false]]}}""");
        Files.write(test.folder.resolve("m.npy"), npy());
        Files.write(test.folder.resolve("m.npz"), npz(npy()));
        Files.write(test.folder.resolve("m.mat"), mat());
    }

    private static ByteBuffer withMatrix(ByteBuffer out) {
        Arrays.stream(MATRIX).forEach(out::putDouble);
        return out;
    }

    private static byte[] npy() {
        byte[] header = "\u0093NUMPY\1\0\71\0{'descr': '<f8', 'fortran_order': True, 'shape': (3, 3)}\n"
                .getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer out = ByteBuffer.allocate(header.length + 8 * MATRIX.length).order(ByteOrder.LITTLE_ENDIAN);
        return withMatrix(out.put(header)).array();
    }

    static byte[] npz(byte[] array) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("P.npy"));
            zip.write(array);
        }
        return bytes.toByteArray();
    }

    private static byte[] mat() {
        ByteBuffer out = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        out.put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII)).position(124);
        out.put("\0\1IM".getBytes(StandardCharsets.US_ASCII));
        // The tags of a matrix, of its class, its shape, its name and its numbers.
        for (int word : new int[] {14, 120, 6, 8, 6, 0, 5, 8, 3, 3, 0x10001, 'P', 9, 72}) {
            out.putInt(word);
        }
        return withMatrix(out).array();
    }
}
