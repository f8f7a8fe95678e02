package org.mdpmoments.format.kit.property;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.syntax.Binder;
import org.mdpmoments.format.kit.syntax.ExpressionParser;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.syntax.Syntax;
import org.mdpmoments.format.kit.syntax.Tokens;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the question that the options ask: a property, or a target and a reward. The same for every format. */
public final class Inquiry {
    private static final Logger LOG = LoggerFactory.getLogger(Inquiry.class);

    private final String file;
    private final ReadOptions options;
    private final Symbols scope;
    private final @Nullable Text propertyText;

    /** Reads the properties file, if there is one. Call it on the host's thread, which records the files opened. */
    public Inquiry(String file, ReadOptions options) {
        this.file = file;
        this.options = options;
        scope = new Symbols(options);
        propertyText = options.peek(PropertyOptions.FILE).map(Inquiry::read).orElse(null);
    }

    private static Text read(String name) {
        Source source = Source.of(Path.of(name));
        try {
            return Text.read(source);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** Where the model declares its names. */
    public Symbols scope() {
        return scope;
    }

    /**
     * The question. Call it once, on a {@code DeepStack}, when the model's constants are in the scope.
     *
     * @param own the properties of the model file, by name
     */
    public Property choose(Map<String, Supplier<Property>> own) {
        PropertyFile listed = listedProperties();
        scope.checkFormulas();
        scope.checkGivenConstants(file, this::mentions);
        boolean spelledOut = PropertyOptions.isSpelledOut(options);
        String text = options.value(PropertyOptions.PROPERTY).orElse(null);
        List<String> known = new ArrayList<>(own.keySet());
        known.addAll(listed.names());
        if (text == null) {
            boolean single = listed.names().size() == 1;
            if (propertyText == null || spelledOut || (options.everything() && !single)) {
                return spelledOut();
            }
            if (!single) {
                throw InputException.in(
                        file,
                        "choose a property with " + OptionName.of(PropertyOptions.PROPERTY) + ": "
                                + String.join(", ", known));
            }
            text = "1";
        } else if (spelledOut) {
            throw new InputException(OptionName.of(PropertyOptions.PROPERTY)
                    + " states the target and the reward, so it cannot be combined with " + OptionName.of("target")
                    + ", " + OptionName.of("reward") + " or " + OptionName.of("steps"));
        }
        LOG.debug("{}: the property is {}", file, text);
        String name = unquoted(text);
        Property named = listed.find(name, scope);
        if (named != null) {
            options.value(PropertyOptions.FILE);
            return named;
        }
        Supplier<Property> ofModel = own.get(name);
        if (ofModel != null) {
            return ofModel.get();
        }
        if (text.indexOf('[') < 0) {
            String advice = known.isEmpty() && propertyText == null
                    ? " (name a properties file with " + OptionName.of(PropertyOptions.FILE) + ")"
                    : "";
            throw InputException.in(
                    file, InputException.unknown("property", name, known).getMessage() + advice);
        }
        Text written = new Text(OptionName.of(PropertyOptions.PROPERTY), text);
        return new PropertyParser(new Tokens(written), scope)
                .parse(written.content().length());
    }

    /** The file counts as used once the question takes a property or a name from it. */
    private PropertyFile listedProperties() {
        if (propertyText == null) {
            return new PropertyFile(new Text(file, ""), scope);
        }
        int values = scope.values().names().size();
        int labels = scope.labels().names().size();
        PropertyFile listed = new PropertyFile(propertyText, scope);
        scope.values().onUse(values, () -> options.value(PropertyOptions.FILE));
        scope.labels().onUse(labels, () -> options.value(PropertyOptions.FILE));
        return listed;
    }

    private boolean mentions(String name) {
        String question = options.peek(PropertyOptions.PROPERTY).orElse("") + " "
                + options.peek("target").orElse("") + " " + (propertyText == null ? "" : propertyText.content());
        return List.of(question.split("[^\\p{L}\\w]+")).contains(name);
    }

    /** Resolves the chosen question. Call it on a {@code DeepStack}, once all the model's names are in the scope. */
    public Query resolve(Property property) {
        Query query = new Query(property, scope);
        scope.checkGivenConstants(file, name -> false);
        // Only now are they used: PropertyResolver leaves a question that is no property to its caller.
        PropertyOptions.SPELLED_OUT.forEach(options::value);
        return query;
    }

    private static String unquoted(String text) {
        String name = text.strip();
        boolean quoted = name.length() > 1 && name.startsWith("\"") && name.indexOf('"', 1) == name.length() - 1;
        return quoted ? name.substring(1, name.length() - 1) : name;
    }

    private Property spelledOut() {
        Optional<String> reward = options.peek("reward");
        String name = reward.map(Inquiry::unquoted).orElse("");
        RewardChoice.Kind kind = reward.isPresent()
                ? RewardChoice.Kind.NAME
                : PropertyOptions.countsSteps(options) ? RewardChoice.Kind.CLOCK : RewardChoice.Kind.ONLY;
        String target = options.peek("target").orElse(null);
        return Property.passage(
                new RewardChoice(kind, name, Place.whole(file)), target == null ? null : () -> target(target));
    }

    /** A target that is just a name is a label before it is a variable. */
    private Expr target(String text) {
        String bare = text.strip();
        Text written = new Text(OptionName.of("target"), text);
        if (scope.labels().has(bare)) {
            return scope.labels().get(bare, written.at(0));
        }
        Syntax target = ExpressionParser.parse(written);
        boolean isValue = scope.values().has(bare) || bare.equals("true") || bare.equals("false");
        if ((target.kind() == Syntax.Kind.LABEL && !scope.labels().has(target.text()))
                || (target.kind() == Syntax.Kind.NAME && target.text().equals(bare) && !isValue)) {
            throw Place.whole(file)
                    .unknown("label", target.text(), scope.labels().names());
        }
        return Binder.withBareLabels(scope).bind(target);
    }
}
