package org.mdpmoments.format.kit;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.kit.property.ListedInquiry;
import org.mdpmoments.format.kit.property.PropertyOptions;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;

/**
 * Lets any format take properties in PRISM's notation. A reader lists {@link #OPTIONS} among its own, and passes what
 * it has read through {@link #apply}.
 *
 * <p>A property may use the model's labels, {@code "init"}, {@code "deadlock"}, the name of a state as a label, and the
 * variables of names such as {@code x=3&done=false}.
 */
public final class PropertyResolver {
    /** The options {@code property}, {@code props} and {@code const}. */
    public static final List<FormatOption> OPTIONS = PropertyOptions.ALL;

    private PropertyResolver() {}

    /** Whether the options state a property. The reader must then keep every state, transition and reward structure. */
    public static boolean isAsked(ReadOptions options) {
        return options.peek(PropertyOptions.PROPERTY).isPresent()
                || (options.peek(PropertyOptions.FILE).isPresent() && !PropertyOptions.isSpelledOut(options));
    }

    /**
     * Returns the model with the property's question in place of its own target and reward, or as it is if no property
     * {@link #isAsked}. The start and the direction stay unless the property states them.
     *
     * @param file the model's name in messages
     * @throws org.mdpmoments.InputException if the property is malformed, is not supported, or uses a name that the model lacks, or
     *     if a constant is given that the property does not use
     * @throws IOException if the properties file cannot be read
     */
    public static LoadedModel apply(String file, LoadedModel loaded, ReadOptions options) throws IOException {
        if (OPTIONS.stream().allMatch(option -> options.peek(option.name()).isEmpty())) {
            return loaded;
        }
        ListedInquiry inquiry = new ListedInquiry(file, options);
        return inquiry.isProperty() ? inquiry.pose(loaded) : loaded;
    }
}
