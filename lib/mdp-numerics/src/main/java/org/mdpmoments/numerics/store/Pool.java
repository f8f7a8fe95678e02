package org.mdpmoments.numerics.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers distinct values in order of first appearance. */
public final class Pool<T> {
    private final List<T> values = new ArrayList<>();
    private final Map<T, Integer> indices = new HashMap<>();

    public int indexOf(T value) {
        Integer known = indices.get(value);
        if (known != null) {
            return known;
        }
        indices.put(value, values.size());
        values.add(value);
        return values.size() - 1;
    }

    public T get(int index) {
        return values.get(index);
    }

    public int size() {
        return values.size();
    }

    public List<T> toList() {
        return List.copyOf(values);
    }

    /** The values without a copy. */
    public List<T> view() {
        return Collections.unmodifiableList(values);
    }
}
