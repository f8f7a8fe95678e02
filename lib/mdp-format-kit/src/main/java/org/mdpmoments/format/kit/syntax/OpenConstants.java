package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.format.kit.text.Text;

/** The constants that a model leaves open, and the values that the user gave them. */
final class OpenConstants {
    private static final String OPTION = OptionName.of("const");
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Map<String, Type> open = new LinkedHashMap<>();
    private final Map<String, Text> declaredIn = new HashMap<>();

    OpenConstants(String settings) {
        for (String setting : settings.split(",", -1)) {
            int equals = setting.indexOf('=');
            if (equals < 0 && setting.isBlank()) {
                continue;
            }
            if (equals < 0) {
                throw new InputException(OPTION + " takes NAME=VALUE, separated by commas, not '" + setting + "'");
            }
            String name = setting.substring(0, equals).strip();
            if (given.put(name, setting.substring(equals + 1).strip()) != null) {
                throw new InputException(OPTION + " gives " + name + " twice");
            }
        }
    }

    void declare(String name, Type type, Place place, boolean isOpen) {
        if (isOpen) {
            open.put(name, type);
            declaredIn.put(name, place.text());
        } else if (given.containsKey(name)) {
            throw place.error("the constant " + name + " has its value here, so " + OPTION + " cannot set it");
        }
    }

    void check(String file, Operators operators) {
        for (Map.Entry<String, String> setting : given.entrySet()) {
            if (!open.containsKey(setting.getKey())) {
                InputException unknown = InputException.unknown("open constant", setting.getKey(), open.keySet());
                throw InputException.in(file, OPTION + " sets the " + unknown.getMessage());
            }
            parse(setting.getKey(), setting.getValue(), operators);
        }
    }

    Expr value(String name, Place declaration, Operators operators) {
        String text = given.get(name);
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
        Type type = Objects.requireNonNull(open.get(name));
        Place place = new Text(OPTION, name + "=" + text).at(name.length() + 1);
        if (type == Type.BOOL) {
            if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
                throw place.error(name + " is true or false, not '" + text + "'");
            }
            return Expr.of(text.equalsIgnoreCase("true"), place);
        }
        return Expr.constant(type, operators.constant(type, operators.number(text, place)), place);
    }
}
