package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.ReadOptions;

/** The constants that a model leaves open or a question uses, and the values that the user gave them. */
final class OpenConstants {
    private static final String OPTION = OptionName.of("const");
    private final ReadOptions options;
    private final Map<String, String> given;
    private final Set<String> unclaimed;
    private final Map<String, Type> open = new LinkedHashMap<>();
    private final Map<String, Text> declaredIn = new HashMap<>();

    OpenConstants(ReadOptions options) {
        this.options = options;
        given = options.constants();
        unclaimed = new LinkedHashSet<>(options.unusedConstants());
    }

    void declare(String name, Type type, Place place, boolean isOpen) {
        if (isOpen) {
            open.put(name, type);
            declaredIn.put(name, place.text());
        } else if (given.containsKey(name)) {
            throw place.error("the constant " + name + " has its value here, so " + OPTION + " cannot set it");
        }
    }

    void check(String file, Operators operators, Predicate<String> mayBeUsedLater) {
        for (Map.Entry<String, String> setting : given.entrySet()) {
            String name = setting.getKey();
            if (open.containsKey(name)) {
                parse(name, setting.getValue(), operators);
            } else if (unclaimed.contains(name) && !mayBeUsedLater.test(name)) {
                InputException unknown = InputException.unknown("open constant", name, open.keySet());
                throw InputException.in(file, OPTION + " sets the " + unknown.getMessage());
            }
        }
    }

    /** The value given to a name that nothing declares, or null. Its type is that of its text. */
    @Nullable
    Expr undeclared(String name, Operators operators) {
        unclaimed.remove(name);
        return options.constant(name).map(text -> parse(name, text, operators)).orElse(null);
    }

    Expr value(String name, Place declaration, Operators operators) {
        String text = options.constant(name).orElse(null);
        if (text != null) {
            return parse(name, text, operators);
        }
        List<String> missing = new ArrayList<>();
        for (String other : open.keySet()) {
            if (!given.containsKey(other) && declaration.text().equals(declaredIn.get(other))) {
                missing.add(other);
            }
        }
        throw declaration.error("no value for the constant" + (missing.size() == 1 ? " " : "s ")
                + String.join(", ", missing) + "; use " + OPTION + " " + String.join("=...,", missing) + "=...");
    }

    private Expr parse(String name, String text, Operators operators) {
        Type type = open.get(name);
        Place place = new Text(OPTION, name + "=" + text).at(name.length() + 1);
        boolean isTruth = text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
        if (type == Type.BOOL && !isTruth) {
            throw place.error(name + " is true or false, not '" + text + "'");
        }
        if (isTruth && (type == null || type == Type.BOOL)) {
            return Expr.of(text.equalsIgnoreCase("true"), place);
        }
        Expr number = operators.number(text, place);
        return type == null ? number : Expr.constant(type, operators.constant(type, number), place);
    }
}
