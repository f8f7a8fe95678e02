package org.mdpmoments.format.kit.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/**
 * A JSON value that knows its place in the file, with accessors that throw an {@link InputException} to say what was
 * expected there. A member that is null counts as absent.
 */
public final class JsonValue {
    private static final int USUAL_DEPTH = 100;

    private final Text source;
    private final int offset;
    private final String key;
    private final JsonToken kind;
    private final String text;
    private final List<JsonValue> items;

    /** Reads the value at the parser's current token. */
    private JsonValue(JsonParser parser, Text source, String key, Predicate<String> ignored) throws IOException {
        this.source = source;
        this.offset = (int) parser.currentTokenLocation().getCharOffset();
        this.key = key;
        this.kind = parser.currentToken();
        this.text = kind.isScalarValue() ? parser.getText() : "";
        Set<String> keys = kind == JsonToken.START_OBJECT ? new HashSet<>() : Set.of();
        List<JsonValue> values = kind.isScalarValue() ? List.of() : new ArrayList<>();
        while (!kind.isScalarValue() && !parser.nextToken().isStructEnd()) {
            String name = key;
            if (kind == JsonToken.START_OBJECT) {
                name = parser.currentName();
                parser.nextToken();
                if (ignored.test(name)) {
                    parser.skipChildren();
                    continue;
                }
                if (!keys.add(name)) {
                    throw error("this object has \"" + name + "\" twice");
                }
            }
            values.add(new JsonValue(parser, source, name, ignored));
        }
        this.items = List.copyOf(values);
    }

    private JsonValue(JsonValue owner, String absentKey) {
        this.source = owner.source;
        this.offset = owner.offset;
        this.key = absentKey;
        this.kind = JsonToken.VALUE_NULL;
        this.text = "";
        this.items = List.of();
    }

    /** Reads a text that is one value, nested at most 100 deep. Python's NaN and Infinity count as numbers. */
    public static JsonValue parse(Text source) throws IOException {
        return parse(source, USUAL_DEPTH, key -> false);
    }

    /** The same without the members whose keys are ignored. The thread's stack needs room for the depth. */
    public static JsonValue parse(Text source, int maxDepth, Predicate<String> ignored) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(source.content().toCharArray())) {
            try {
                if (parser.nextToken() == null) {
                    throw source.at(0).error("the file is empty");
                }
                JsonValue root = new JsonValue(parser, source, "", ignored);
                if (parser.nextToken() != null) {
                    throw source.at((int) parser.currentTokenLocation().getCharOffset())
                            .error("more follows the model");
                }
                return root;
            } catch (JsonProcessingException e) {
                JsonLocation location = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                throw source.at((int) location.getCharOffset())
                        .error(
                                parser.getParsingContext().getNestingDepth() >= maxDepth
                                        ? "this is nested deeper than the limit of " + maxDepth + " levels"
                                        : "this is not valid JSON: " + withoutInternals(e.getOriginalMessage()));
            }
        }
    }

    /** A message of the parser, for users; also for a reader that must stream its file. */
    public static String withoutInternals(String message) {
        return message.replaceAll("\\p{Cc}", " ")
                .replaceAll("(?s) \\((start marker|for \\w+ starting) at .*|: enable `.*|, from `[^`]*`", "");
    }

    public Place place() {
        return source.at(offset);
    }

    public InputException error(String cause) {
        return place().error(cause);
    }

    public boolean isString() {
        return kind == JsonToken.VALUE_STRING;
    }

    public boolean isNumber() {
        return kind.isNumeric();
    }

    public boolean isBoolean() {
        return kind.isBoolean();
    }

    public boolean isNull() {
        return kind == JsonToken.VALUE_NULL;
    }

    public boolean isArray() {
        return kind == JsonToken.START_ARRAY;
    }

    public boolean isObject() {
        return kind == JsonToken.START_OBJECT;
    }

    /** The name of the member that this is, or whose array it is in. */
    public String key() {
        return key;
    }

    /** A string, number or Boolean as it was written; empty for an object or an array. */
    public String text() {
        return text;
    }

    public String string() {
        require(isString(), "a string");
        return text;
    }

    public long whole(long least, long most) {
        boolean fits = kind == JsonToken.VALUE_NUMBER_INT && new BigInteger(text).bitLength() < Long.SIZE;
        long value = fits ? Long.parseLong(text) : 0;
        require(fits && value >= least && value <= most, "a whole number from " + least + " to " + most);
        return value;
    }

    /** A whole number that can be the length of an array. */
    public int count() {
        return (int) whole(0, Integer.MAX_VALUE - 32);
    }

    public int countOr(int absent) {
        return isNull() ? absent : count();
    }

    public List<JsonValue> items() {
        require(isArray(), "an array");
        return items;
    }

    /** The members of an object, in order; none if it is absent. */
    public List<JsonValue> members() {
        require(isObject() || isNull(), "an object");
        return items;
    }

    public @Nullable JsonValue find(String name) {
        for (JsonValue member : members()) {
            if (member.key.equals(name)) {
                return member.isNull() ? null : member;
            }
        }
        return null;
    }

    /** A member that may be absent, as this object may; it then {@link #isNull}. */
    public JsonValue at(String name) {
        JsonValue member = find(name);
        return member == null ? new JsonValue(this, name) : member;
    }

    public boolean has(String key) {
        return find(key) != null;
    }

    public JsonValue get(String key) {
        JsonValue member = find(key);
        if (member == null) {
            throw error("this object needs \"" + key + "\"");
        }
        return member;
    }

    /** The items of an array that may be left out. */
    public List<JsonValue> all(String key) {
        JsonValue member = find(key);
        return member == null ? List.of() : member.items();
    }

    public boolean flag(String key) {
        JsonValue member = find(key);
        if (member != null) {
            member.require(member.isBoolean(), "true or false");
        }
        return member != null && member.kind == JsonToken.VALUE_TRUE;
    }

    /** The operator of an expression, or nothing if it is not one with an operator. */
    public String operator() {
        return kind == JsonToken.START_OBJECT && has("op") ? get("op").string() : "";
    }

    /** Refuses other members: one that was skipped, misspelt or from an extension, would change the model unseen. */
    public JsonValue only(String... allowed) {
        require(isObject(), "an object");
        List<String> known = Arrays.asList(allowed);
        for (JsonValue member : items) {
            if (!known.contains(member.key)) {
                throw member.error(
                        "\"" + member.key + "\" is not supported here; these are: " + String.join(", ", known));
            }
        }
        return this;
    }

    /** The objects of an array that may be left out, by their distinct names. */
    public Map<String, JsonValue> byName(String key) {
        Map<String, JsonValue> named = new LinkedHashMap<>();
        for (JsonValue item : all(key)) {
            if (named.put(item.get("name").string(), item) != null) {
                throw item.error(
                        "two " + key + " are named '" + item.get("name").string() + "'");
            }
        }
        return named;
    }

    private void require(boolean condition, String expected) {
        if (!condition) {
            throw error(expected + " is needed " + (key.isEmpty() ? "here" : "for \"" + key + "\""));
        }
    }
}
