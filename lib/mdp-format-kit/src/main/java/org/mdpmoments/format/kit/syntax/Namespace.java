package org.mdpmoments.format.kit.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.text.Place;

/** Names of one kind with their definitions, each bound once. */
public final class Namespace {
    private final String kind;
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Expr> bound = new HashMap<>();
    private final Set<String> binding = new LinkedHashSet<>();

    private record Known(Expr value) implements Definition {
        @Override
        public Expr bind() {
            return value;
        }
    }

    Namespace(String kind) {
        this.kind = kind;
    }

    public void define(String name, Place place, Definition definition) {
        if (definitions.putIfAbsent(name, definition) != null) {
            throw place.error("the " + kind + " '" + name + "' is declared twice");
        }
    }

    public void define(String name, Expr value) {
        define(name, value.place(), new Known(value));
    }

    /** Defines a name that nothing has used yet, in place of any definition that it has. */
    public void replace(String name, Definition definition) {
        definitions.put(name, definition);
    }

    /** Runs the action when any name from this position in {@link #names} on is first used. */
    public void onUse(int first, Runnable action) {
        for (String name : names().subList(first, definitions.size())) {
            definitions.computeIfPresent(name, (unused, definition) -> () -> {
                action.run();
                return definition.bind();
            });
        }
    }

    public boolean has(String name) {
        return definitions.containsKey(name);
    }

    public List<String> names() {
        return List.copyOf(definitions.keySet());
    }

    /** Adds a name to the chain of definitions that led to it, in which it must not be yet. */
    static void enter(String name, Place use, Set<String> chain) {
        if (!chain.add(name)) {
            List<String> path = new ArrayList<>(chain);
            throw use.error("the definition of " + name + " is circular: "
                    + String.join(" -> ", path.subList(path.indexOf(name), path.size())) + " -> " + name);
        }
    }

    public Expr get(String name, Place use) {
        Expr value = bound.get(name);
        if (value == null) {
            Definition definition = definitions.get(name);
            if (definition == null) {
                throw use.unknown(kind, name, definitions.keySet());
            }
            enter(name, use, binding);
            value = definition.bind();
            binding.remove(name);
            bound.put(name, value);
        }
        return value.arity() == 0 ? value.at(use) : value;
    }
}
