package org.mdpmoments.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.Policy;
import org.mdpmoments.spi.Plugins;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes models and policies in whichever installed format fits. Failures are {@link InputException}s. */
public final class ModelFiles {
    private static final Logger LOG = LoggerFactory.getLogger(ModelFiles.class);

    private final Plugins plugins;
    private final @Nullable FileRecord record;

    /** Uses the formats among these plugins. */
    public ModelFiles(Plugins plugins) {
        this(plugins, null);
    }

    private ModelFiles(Plugins plugins, @Nullable FileRecord record) {
        this.plugins = plugins;
        this.record = record;
    }

    /** Uses the formats on the module path and the class path. */
    public static ModelFiles installed() {
        return new ModelFiles(Plugins.installed());
    }

    /** A copy that adds every file that it reads to the record, and refuses to write any of those. */
    public ModelFiles recordingIn(FileRecord files) {
        return new ModelFiles(plugins, files);
    }

    private FileRecord record() {
        return record == null ? new FileRecord() : record;
    }

    /** Reads a model with the target and the reward that its format implies. */
    public LoadedModel read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a model file, and poses the question of the options. */
    public LoadedModel read(Path file, ReadOptions options) {
        return read(Source.of(file), options);
    }

    /** Reads a model in the format that the options, its name or its content tell, and poses the options' question. */
    public LoadedModel read(Source source, ReadOptions options) {
        return reading(source, () -> {
            List<String> notes = new ArrayList<>();
            ModelReader reader = options.format().isPresent()
                    ? plugins.get(ModelReader.class, options.format().get())
                    : FormatChoice.reader(plugins.all(ModelReader.class), source, notes);
            return load(reader, source, options, notes);
        });
    }

    /** The same with this reader, which need not be installed. */
    public LoadedModel read(ModelReader reader, Source source, ReadOptions options) {
        List<String> notes = options.format().isPresent()
                ? List.of(
                        OptionName.of(ReadOptions.FORMAT) + " had no effect: " + source.name() + " has its own reader")
                : List.of();
        return reading(source, () -> load(reader, source, options, notes));
    }

    private <T> T reading(Source source, FileRecord.FormatCall<T> format) {
        try {
            return record().whileReading(source, format);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static LoadedModel load(ModelReader reader, Source source, ReadOptions options, List<String> notes)
            throws IOException {
        LOG.info("reading {} in the format '{}'", source.name(), reader.id());
        LoadedModel loaded = new QuestionResolver(reader, source, options).read(notes);
        Model model = loaded.model();
        LOG.info(
                "read {} states, {} choices, {} transitions",
                model.stateCount(),
                model.choiceCount(),
                model.branchCount());
        return loaded;
    }

    /** Writes a model in the format that the file's name asks for, and returns notes for the user. */
    public List<String> write(LoadedModel model, Path file) {
        return write(model, file, FormatChoice.writer(plugins.all(ModelWriter.class), file));
    }

    /** Writes a model with the writer of this id, whatever the file is called, and returns notes for the user. */
    public List<String> write(LoadedModel model, Path file, String formatId) {
        return write(model, file, plugins.get(ModelWriter.class, formatId));
    }

    private List<String> write(LoadedModel model, Path file, ModelWriter writer) {
        model.problem().requireAtMost("a model file");
        LOG.info("writing {} in the format '{}'", file, writer.id());
        try {
            return record().whileWriting(() -> writer.write(model, file));
        } catch (IOException e) {
            throw Source.failure(file.toString(), "written", e);
        }
    }

    /**
     * Reads a policy for the model, in the format that its name asks for, and otherwise as a table. An option that it
     * does not use is logged as a warning.
     */
    public Policy readPolicy(Source source, Model model, ReadOptions options) {
        return readPolicy(source, model, options, LOG::warn);
    }

    /** The same, with a note for each option that it does not use. */
    public Policy readPolicy(Source source, Model model, ReadOptions options, Consumer<String> notes) {
        OptionUse use = new OptionUse();
        Policy policy = reading(source, () -> policyFormat(source.name()).read(source, model, options.watchedBy(use)));
        use.notes(options, source.name()).forEach(notes);
        return policy;
    }

    /** Writes a policy of the model, in the format that the file's name asks for, and otherwise as CSV. */
    public void writePolicy(Policy policy, Model model, Path file) {
        try {
            record().whileWriting(() -> {
                OutputFiles.write(file, out -> policyFormat(file.toString()).write(policy, model, out));
                return file;
            });
        } catch (IOException e) {
            throw Source.failure(file.toString(), "written", e);
        }
    }

    private PolicyFormat policyFormat(String fileName) {
        return FormatChoice.policyFormat(plugins.all(PolicyFormat.class), fileName);
    }
}
