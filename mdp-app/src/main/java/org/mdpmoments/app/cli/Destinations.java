package org.mdpmoments.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.app.option.Arguments;
import org.mdpmoments.app.option.Option;
import org.mdpmoments.app.option.OutputOptions;
import org.mdpmoments.app.output.Terminal;
import org.mdpmoments.io.OutputFiles;
import org.mdpmoments.io.PolicyFormat;
import org.mdpmoments.io.Source;
import org.mdpmoments.report.text.Words;

/** The files that a command writes. */
public final class Destinations {
    /** Endings that promise a format. Any other, such as .txt, promises nothing and gets the option's usual one. */
    private static final Set<String> FORMATS =
            Set.of(("arrow csv doc docx dot drn feather h5 htm html jani jpeg jpg json jsonl mat md npy npz "
                            + "ods parquet pdf pkl png prism rdata rds svg tra tsv umb xls xlsm xlsx xml yaml yml zip bz2 zst")
                    .split(" "));

    private Destinations() {}

    /**
     * Refuses, before any long work, an output that cannot be written as it is named or that would replace an input. The
     * record refuses the inputs that no option names, as a reader comes to them.
     */
    static void claim(List<Option> options, Invocation invocation) {
        Arguments arguments = invocation.arguments();
        for (Option option : options) {
            if (!option.isWritten() && option.valueLabel().equals("FILE")) {
                arguments.all(option.flag()).stream()
                        .filter(name -> !Invocation.namesPlugin(name))
                        .forEach(name -> invocation.fileRecord().addInput(Path.of(name)));
            }
        }
        for (Option option : options) {
            if (option.isWritten() && arguments.has(option)) {
                Path file = arguments.path(option).orElseThrow();
                checkEnding(option, file, invocation);
                claim(file, invocation);
            }
        }
    }

    /** Refuses a file that cannot be written, and keeps it from being read or written for anything else. */
    public static void claim(Path file, Invocation invocation) {
        Path folder = file.toAbsolutePath().getParent();
        if (file.toString().equals("-")) {
            throw new InputException("an output must be a file, not '-'");
        }
        if (Files.isDirectory(file)) {
            throw InputException.in(file.toString(), "cannot be written: it is a folder");
        }
        if (folder == null || !Files.isDirectory(folder)) {
            throw InputException.in(file.toString(), "cannot be written: its folder does not exist");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw InputException.in(file.toString(), "cannot be written: permission denied");
        }
        invocation.fileRecord().addOutput(file);
    }

    /** The label of an option's value, such as FILE.csv, has the ending that it writes. A policy has its formats'. */
    private static void checkEnding(Option option, Path file, Invocation invocation) {
        List<String> written = option.equals(OutputOptions.POLICY_OUT)
                ? invocation.plugins().all(PolicyFormat.class).stream()
                        .flatMap(format -> format.extensions().stream())
                        .distinct()
                        .toList()
                : List.of(Source.of(Path.of(option.valueLabel())).extension());
        String ending = Source.of(file).extension();
        if (FORMATS.contains(ending)
                && !written.contains(ending.equals("htm") ? "html" : ending)
                && !written.contains("")) {
            throw InputException.in(
                    file.toString(),
                    option.flag() + " writes ." + String.join(" or .", written) + ", not ." + ending
                            + (ending.equals("json") ? "; --json prints JSON on standard output" : ""));
        }
    }

    public static void write(Path file, Terminal.Content content) {
        try {
            OutputFiles.write(file, OutputFiles.utf8(content::writeTo));
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    public static InputException unwritable(Path file, IOException e) {
        return new InputException(file + ": cannot be written: " + Words.cause(e), e);
    }
}
