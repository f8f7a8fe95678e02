package org.mdpmoments.format.language;

import java.io.IOException;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.OptionName;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.expression.DeepStack;
import org.mdpmoments.format.kit.property.Inquiry;
import org.mdpmoments.format.kit.property.PropertyOptions;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.language.explore.Description;
import org.mdpmoments.format.language.explore.Explorer;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** What the readers of the two languages share: their options, and the way from a description to a model. */
abstract class LanguageReader extends NamedFormat.Reader {

    private static final String STATE_LIMIT = "max-states";

    LanguageReader(String id, String description, String... extensions) {
        super(
                id,
                description,
                PropertyOptions.and(
                        PayTargets.OPTION,
                        new FormatOption(
                                STATE_LIMIT, "N", "the most states to explore (default: as many as fit in memory)")),
                extensions);
    }

    abstract Description describe(Text text, Symbols scope) throws IOException;

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        return read(source, options, Explorer.Resources.available(stateLimit(options), options.progress()));
    }

    LoadedModel read(Source source, ReadOptions options, Explorer.Resources resources) throws IOException {
        try {
            Text text = Text.read(source);
            Inquiry inquiry = new Inquiry(source.name(), options);
            return DeepStack.call(() ->
                    new Reading(source.name(), describe(text, inquiry.scope()), inquiry, options).answer(resources));
        } catch (OutOfMemoryError e) {
            throw new LimitException(source.name() + ": the model does not fit in memory; raise Java's limit (-Xmx)");
        }
    }

    private static long stateLimit(ReadOptions options) {
        String text = options.value(STATE_LIMIT).orElse(null);
        if (text == null) {
            return Long.MAX_VALUE;
        }
        String complaint = OptionName.of(STATE_LIMIT) + " takes a positive whole number, not '" + text + "'";
        try {
            Rational limit = Rational.parse(text);
            if (!limit.isInteger() || limit.signum() <= 0) {
                throw new InputException(complaint);
            }
            return (long) limit.doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(complaint, e);
        }
    }
}
