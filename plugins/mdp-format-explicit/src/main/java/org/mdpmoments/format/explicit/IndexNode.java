package org.mdpmoments.format.explicit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** A value in the {@code index.json} of a UMB file, which knows its place for messages. */
final class IndexNode {
    private static final int MAX_DEPTH = 100;

    private final String file;
    private final String path;
    private final @Nullable Object value;

    private IndexNode(String file, String path, @Nullable Object value) {
        this.file = file;
        this.path = path;
        this.value = value;
    }

    static IndexNode parse(String file, byte[] json) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .build())
                .build();
        try (JsonParser parser = factory.createParser(json)) {
            parser.nextToken();
            return new IndexNode(file, "", read(parser));
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new InputException(file + ": index.json" + place + ": " + e.getOriginalMessage(), e);
        }
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = parser.currentName();
                parser.nextToken();
                members.put(key, read(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> elements = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                elements.add(read(parser));
            }
            return elements;
        }
        if (token == null || token == JsonToken.VALUE_NULL) {
            return null;
        }
        if (token.isNumeric()) {
            return parser.getNumberValue();
        }
        return token.isBoolean() ? Boolean.valueOf(parser.getBooleanValue()) : parser.getText();
    }

    boolean isPresent() {
        return value != null;
    }

    boolean isText() {
        return value instanceof String;
    }

    boolean isTrue() {
        return value instanceof Boolean truth && truth;
    }

    private Map<?, ?> members() {
        if (value == null || value instanceof Map<?, ?>) {
            return value == null ? Map.of() : (Map<?, ?>) value;
        }
        throw error("has to be an object");
    }

    /** A member, which may be absent. */
    IndexNode get(String key) {
        return new IndexNode(file, path + "/" + key, members().get(key));
    }

    List<String> keys() {
        return members().keySet().stream().map(String::valueOf).toList();
    }

    List<IndexNode> elements() {
        if (value instanceof List<?> list) {
            return IntStream.range(0, list.size())
                    .mapToObj(i -> new IndexNode(file, path + "/" + i, list.get(i)))
                    .toList();
        }
        throw error("has to be a list");
    }

    String text() {
        if (value instanceof String text) {
            return text;
        }
        throw error("has to be a string");
    }

    long whole(long least, long most) {
        if ((value instanceof Integer || value instanceof Long)
                && ((Number) value).longValue() >= least
                && ((Number) value).longValue() <= most) {
            return ((Number) value).longValue();
        }
        throw error("has to be a whole number from " + least + " to " + most);
    }

    int count() {
        return (int) whole(0, Integer.MAX_VALUE - 32);
    }

    int countOr(int absent) {
        return isPresent() ? count() : absent;
    }

    InputException error(String cause) {
        return InputException.in(file, "in index.json, " + (path.isEmpty() ? "the content" : path) + " " + cause);
    }
}
