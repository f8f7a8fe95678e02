package org.mdpmoments.io;

import java.io.IOException;

/**
 * Reads one format of model. Bad input is an {@link org.mdpmoments.InputException} that names file, line and cause.
 *
 * <ul>
 *   <li>Report bad input with {@code InputException.at}, and name an option in it with {@code OptionName.of}.
 *   <li>List options of your own in {@link #options}, where the label {@code FILE} marks a path, and read them with
 *       {@code ReadOptions.value} where they take effect. The user is told of each one that you did not look up.
 *   <li>Open a second file with {@code Source.of}, so that no output replaces it and a sweep sees it change.
 *   <li>{@code mdp-format-kit} has the built-in formats' error collector, their rules for missing mass, and
 *       {@code PropertyResolver} for properties.
 * </ul>
 */
public interface ModelReader extends FileFormat {
    /**
     * Reads the model. Labels, rewards and states that the question does not need may be left out, unless {@link
     * ReadOptions#everything} is set. {@link LoadedModel#of} is all that a simple reader needs to return.
     *
     * @throws IOException if the file cannot be read; the host names the file
     */
    LoadedModel read(Source source, ReadOptions options) throws IOException;

    /**
     * Whether {@link #read} applies the target, the reward and the steps of the options itself. If not, the host applies
     * them to the model: the target as a label or as state names, and the reward by its name.
     */
    default boolean resolvesQuestion() {
        return false;
    }

    /** Whether the content looks like this format. Asked when the file's name does not settle which reader to use. */
    default boolean recognises(Source source) throws IOException {
        return false;
    }
}
