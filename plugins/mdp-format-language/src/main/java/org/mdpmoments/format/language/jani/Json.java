package org.mdpmoments.format.language.jani;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.format.language.expr.Expr;
import org.mdpmoments.format.language.text.Place;
import org.mdpmoments.format.language.text.Text;

/** A JSON value that knows its place in the file, with accessors that say what was expected there. */
final class Json {
    private static final int MAX_MEMBERS = 100;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Expr.MAX_DEPTH)
                    .build())
            .build();

    private final Text source;
    private final int offset;
    private final JsonToken kind;
    private final String text;
    private final List<String> keys;
    private final List<Json> items;

    /** Reads the value at the parser's current token. */
    private Json(JsonParser parser, Text source) throws IOException {
        this.source = source;
        this.offset = (int) parser.currentTokenLocation().getCharOffset();
        this.kind = parser.currentToken();
        this.text = kind.isScalarValue() ? parser.getText() : "";
        List<String> names = kind == JsonToken.START_OBJECT ? new ArrayList<>() : List.of();
        List<Json> values = kind.isScalarValue() ? List.of() : new ArrayList<>();
        while (!kind.isScalarValue() && !parser.nextToken().isStructEnd()) {
            if (kind == JsonToken.START_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                if (key.equals("comment") || key.equals("metadata") || key.startsWith("x-")) {
                    parser.skipChildren();
                    continue;
                }
                if (names.contains(key) || names.size() == MAX_MEMBERS) {
                    throw place().error(
                                    names.contains(key)
                                            ? "this object has \"" + key + "\" twice"
                                            : "this object has too many members");
                }
                names.add(key);
            }
            values.add(new Json(parser, source));
        }
        this.keys = List.copyOf(names);
        this.items = List.copyOf(values);
    }

    static Json parse(Text source) throws IOException {
        try (JsonParser parser = FACTORY.createParser(source.content().toCharArray())) {
            try {
                if (parser.nextToken() == null) {
                    throw source.at(0).error("the file is empty");
                }
                Json root = new Json(parser, source);
                if (parser.nextToken() != null) {
                    throw source.at((int) parser.currentTokenLocation().getCharOffset())
                            .error("more follows the model");
                }
                return root;
            } catch (JsonProcessingException e) {
                JsonLocation location = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                throw source.at((int) location.getCharOffset())
                        .error(
                                parser.getParsingContext().getNestingDepth() >= Expr.MAX_DEPTH
                                        ? Expr.TOO_DEEP
                                        : "this is not valid JSON: " + withoutInternals(e.getOriginalMessage()));
            }
        }
    }

    private static String withoutInternals(String message) {
        return message.replaceAll("(?s) \\((start marker|for \\w+ starting) at .*|: enable `.*|, from `[^`]*`", "");
    }

    Place place() {
        return source.at(offset);
    }

    InputException error(String cause) {
        return place().error(cause);
    }

    boolean isString() {
        return kind == JsonToken.VALUE_STRING;
    }

    boolean isNumber() {
        return kind.isNumeric();
    }

    boolean isBoolean() {
        return kind.isBoolean();
    }

    boolean isNull() {
        return kind == JsonToken.VALUE_NULL;
    }

    /** A string, number or Boolean as it was written; empty for an object or an array. */
    String text() {
        return text;
    }

    String string() {
        require(isString(), "a string");
        return text;
    }

    List<Json> items() {
        require(kind == JsonToken.START_ARRAY, "an array");
        return items;
    }

    @Nullable
    Json find(String key) {
        require(kind == JsonToken.START_OBJECT, "an object");
        int index = keys.indexOf(key);
        return index < 0 || items.get(index).isNull() ? null : items.get(index);
    }

    boolean has(String key) {
        return find(key) != null;
    }

    Json get(String key) {
        Json member = find(key);
        if (member == null) {
            throw error("this object needs \"" + key + "\"");
        }
        return member;
    }

    /** The items of an array that may be left out. */
    List<Json> all(String key) {
        Json member = find(key);
        return member == null ? List.of() : member.items();
    }

    boolean flag(String key) {
        Json member = find(key);
        if (member != null) {
            member.require(member.isBoolean(), "true or false");
        }
        return member != null && member.kind == JsonToken.VALUE_TRUE;
    }

    /** The operator of an expression, or nothing if it is not one with an operator. */
    String operator() {
        return kind == JsonToken.START_OBJECT && has("op") ? get("op").string() : "";
    }

    /** Refuses other members: one that was skipped, misspelt or from an extension, would change the model unseen. */
    Json only(String... allowed) {
        require(kind == JsonToken.START_OBJECT, "an object");
        List<String> known = Arrays.asList(allowed);
        for (int i = 0; i < keys.size(); i++) {
            if (!known.contains(keys.get(i))) {
                throw items.get(i)
                        .error("\"" + keys.get(i) + "\" is not supported here; these are: " + String.join(", ", known));
            }
        }
        return this;
    }

    /** The objects of an array that may be left out, by their distinct names. */
    Map<String, Json> byName(String key) {
        Map<String, Json> named = new LinkedHashMap<>();
        for (Json item : all(key)) {
            if (named.put(item.get("name").string(), item) != null) {
                throw item.error(
                        "two " + key + " are named '" + item.get("name").string() + "'");
            }
        }
        return named;
    }

    private void require(boolean condition, String expected) {
        if (!condition) {
            throw error(expected + " is needed here");
        }
    }
}
