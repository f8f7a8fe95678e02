package org.mdpmoments.app.sweep;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mdpmoments.InputException;
import org.mdpmoments.app.cli.Invocation;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.FormatOptions;
import org.mdpmoments.app.option.GeneralOptions;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.option.QuestionOptions;
import org.mdpmoments.app.option.SimulationOptions;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.app.question.PosedQuestion;
import org.mdpmoments.io.FileRecord;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.Source;
import org.slf4j.LoggerFactory;

/**
 * All that decides the answers of a sweep.
 *
 * @param modelName an absolute path, or the name of standard input
 * @param sideFiles a checksum of each further file that the reader takes, by its absolute path
 * @param policyPlugin a checksum of the plugin that gives the policy; empty if none does
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SweepInputs(
        SweepGrid grid,
        Arguments arguments,
        SweepColumns columns,
        String modelName,
        byte[] model,
        Map<String, String> sideFiles,
        String policyPlugin,
        List<String> pluginFolders)
        implements Serializable {
    private static final int MOST_TRIED_POINTS = 20;

    /** They change where and how a sweep runs, or which points it has, but no point's answer. */
    private static final List<Option> INCIDENTAL = Option.join(
            SweepGrid.OPTIONS,
            SimulationOptions.THREADS,
            SimulationOptions.RUNNER,
            OutputOptions.OUTPUT,
            OutputOptions.RESTART,
            OutputOptions.REPORT,
            OutputOptions.JSON,
            GeneralOptions.PLUGINS,
            GeneralOptions.VERBOSE);

    static SweepInputs of(Invocation invocation, SweepGrid grid) {
        Arguments arguments = invocation.arguments();
        Map<String, FormatOption> offered =
                new FormatOptions(invocation.plugins(), false, arguments.reserved()).offered();
        for (Map.Entry<String, FormatOption> option : offered.entrySet()) {
            List<String> given = arguments.all(option.getKey());
            if (option.getValue().valueLabel().equals("FILE") && given.size() == 1) {
                arguments = arguments.with(option.getKey(), absolute(Path.of(given.get(0))));
            }
        }
        Source source = invocation.modelSource();
        String modelName = source.path().map(SweepInputs::absolute).orElse(source.name());
        byte[] model = bytesOf(source);
        invocation.fileRecord().addInput(source);
        Map<String, String> sideFiles = new TreeMap<>();
        FileRecord record = new FileRecord();
        arguments = withPolicyFile(arguments, record);
        int order = invocation.solver().order();
        SweepColumns columns = firstReadable(invocation, arguments, grid, source, record)
                .map(first -> SweepColumns.of(order, first.asked()))
                .orElse(new SweepColumns(order, false, false));
        for (Path file : record.inputs()) {
            invocation.fileRecord().addInput(file);
            if (!absolute(file).equals(modelName) && Files.isRegularFile(file)) {
                sideFiles.put(absolute(file), checksum(file));
            }
        }
        return new SweepInputs(
                grid,
                arguments,
                columns,
                modelName,
                model,
                sideFiles,
                invocation.provided().policyChecksum(),
                invocation.pluginFolders().stream().map(SweepInputs::absolute).toList());
    }

    /** Every point reads the policy again, since its states are those of the point's model. */
    private static Arguments withPolicyFile(Arguments arguments, FileRecord record) {
        Optional<Path> policy = arguments
                .text(QuestionOptions.POLICY)
                .filter(name -> !Invocation.namesPlugin(name))
                .map(Path::of);
        if (policy.isEmpty()) {
            return arguments;
        }
        if (!Files.isRegularFile(policy.get())) {
            throw InputException.in(policy.get().toString(), "no such file; a sweep reads the policy at every point");
        }
        record.addInput(policy.get());
        return arguments.with(QuestionOptions.POLICY.flag(), absolute(policy.get()));
    }

    /** Reads a point again, so that no model is held while the points are solved. */
    Optional<PosedQuestion> questionAt(int number, Invocation invocation) {
        return read(invocation, grid.argumentsAt(number, arguments), source(), new FileRecord());
    }

    /** Only the reader knows which files it takes and what a property asks, so it reads one point. */
    private static Optional<PosedQuestion> firstReadable(
            Invocation invocation, Arguments arguments, SweepGrid grid, Source source, FileRecord record) {
        invocation.terminal().progress().report("reading the model", 0, 0);
        Optional<PosedQuestion> first = Optional.empty();
        for (int number = 0; first.isEmpty() && number < Math.min(grid.size(), MOST_TRIED_POINTS); number++) {
            first = read(invocation, grid.argumentsAt(number, arguments), source, record);
        }
        return first;
    }

    private static Optional<PosedQuestion> read(
            Invocation invocation, Arguments point, Source source, FileRecord record) {
        try {
            return Optional.of(PosedQuestion.toSolve(
                    new Invocation(List.of(), point, List.of(), invocation.plugins(), Terminal.silent(), record),
                    source));
        } catch (RuntimeException | Error e) {
            // The point's row will tell the user.
            LoggerFactory.getLogger(SweepInputs.class).debug("a point cannot be read: {}", e.toString());
            return Optional.empty();
        }
    }

    private static String absolute(Path path) {
        return path.toAbsolutePath().toString();
    }

    /** Changes with the model and the question, and with the content of the files that options name. */
    String fingerprint() {
        MessageDigest digest = sha256();
        digest.update(model);
        digest.update(policyPlugin.getBytes(StandardCharsets.UTF_8));
        new TreeMap<>(arguments.values()).forEach((flag, values) -> {
            if (!flag.equals(SweepGrid.CONSTANTS)
                    && INCIDENTAL.stream().noneMatch(option -> option.flag().equals(flag))) {
                digest.update(("\0" + flag).getBytes(StandardCharsets.UTF_8));
                for (String value : values) {
                    File file = new File(value);
                    digest.update(
                            file.isAbsolute() && file.isFile()
                                    ? bytesOf(Source.of(file.toPath()))
                                    : ("\0" + value).getBytes(StandardCharsets.UTF_8));
                }
            }
        });
        return HexFormat.of().formatHex(digest.digest());
    }

    /** The files that the reader takes although no option names them. */
    List<Path> filesBeside() {
        return sideFiles.keySet().stream()
                .filter(name -> arguments.values().values().stream().noneMatch(values -> values.contains(name)))
                .map(Path::of)
                .toList();
    }

    /** Changes with the names and the content of the {@link #filesBeside}, but not with their folder. */
    String fingerprintOfFilesBeside() {
        MessageDigest digest = sha256();
        filesBeside()
                .forEach(file -> digest.update(
                        ("\0" + file.getFileName() + sideFiles.get(file.toString())).getBytes(StandardCharsets.UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /**
     * The file where it is there and unchanged; else the copy, if no other file belongs to it.
     *
     * @throws InputException if a file is missing or has changed, since a reader might answer without it
     */
    Source source() {
        sideFiles.forEach((name, checksum) -> {
            if (!new File(name).isFile() || !checksum(Path.of(name)).equals(checksum)) {
                throw changed(name);
            }
        });
        File file = new File(modelName);
        if (file.isAbsolute() && file.isFile() && Arrays.equals(bytesOf(Source.of(file.toPath())), model)) {
            return Source.of(file.toPath());
        }
        if (!filesBeside().isEmpty()) {
            throw changed(modelName);
        }
        try {
            return Source.of(modelName, new ByteArrayInputStream(model));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputException changed(String file) {
        return InputException.in(
                file, "it has changed since the sweep began, or is not on the machine that solves a point");
    }

    private static String checksum(Path file) {
        MessageDigest digest = sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw Source.of(file).unreadable(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] bytesOf(Source source) {
        try (InputStream in = source.open()) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}
