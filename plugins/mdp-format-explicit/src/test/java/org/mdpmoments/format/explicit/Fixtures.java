package org.mdpmoments.format.explicit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ModelFiles;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Problem;
import org.mdpmoments.solve.Solution;
import org.mdpmoments.solve.Solver;

/** Reads files through the service interfaces, as users do, and solves them exactly. */
final class Fixtures {
    static final ModelFiles FILES = ModelFiles.installed();
    static final ReadOptions NONE = ReadOptions.defaults();
    static final ReadOptions GOAL = NONE.withTarget("goal");

    private Fixtures() {}

    static LoadedModel read(String name, String text, ReadOptions options) {
        return FILES.read(Source.of(name, text), options);
    }

    static LoadedModel read(Path file, ReadOptions options) {
        return FILES.read(Source.of(file), options);
    }

    static LoadedModel read(byte[] bytes, ReadOptions options) throws IOException {
        return FILES.read(Source.of("input", new ByteArrayInputStream(bytes)), options);
    }

    /** Writes pairs of name and text, with | for a line end, and returns the first file. */
    static Path write(Path folder, String... namesAndTexts) throws IOException {
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            byte[] text = namesAndTexts[i + 1].replace('|', '\n').getBytes(StandardCharsets.UTF_8);
            OutputFiles.write(folder.resolve(namesAndTexts[i]), out -> out.write(text));
        }
        return folder.resolve(namesAndTexts[0]);
    }

    static LoadedModel loaded(Problem problem) {
        return new LoadedModel(problem, true, false, List.of());
    }

    static String meanAndVariance(LoadedModel loaded) {
        Solution solution = Solver.using("exact").withOrder(2).solve(loaded.problem());
        return solution.start().mean().exact().orElseThrow() + " "
                + solution.start().variance().exact().orElseThrow();
    }

    static byte[] tar(Map<String, byte[]> files) throws IOException {
        return tar(files, TarArchiveOutputStream.LONGFILE_ERROR);
    }

    static byte[] tar(Map<String, byte[]> files, int longNames) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            tar.setLongFileMode(longNames);
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                entry.setSize(file.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(file.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    static Map<String, byte[]> untar(Path file) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(Source.of(file).open())) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                files.put(entry.getName(), tar.readAllBytes());
            }
        }
        return files;
    }
}
