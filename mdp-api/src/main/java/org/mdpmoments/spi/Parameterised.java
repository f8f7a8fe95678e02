package org.mdpmoments.spi;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A plugin that the user tunes with named values. */
public interface Parameterised extends Plugin {
    /** What the user may set. Any other name is refused. */
    default List<Parameter> parameters() {
        return List.of();
    }

    @Override
    default List<String> listedAbilities() {
        Set<String> names = new HashSet<>();
        for (Parameter parameter : parameters()) {
            // Asked as a plugin is loaded, so that one whose parameter nobody could set is left out with a message.
            if (!parameter.name().matches("[\\p{L}_][\\p{L}\\w]*")
                    || !names.add(parameter.name())
                    || parameter.defaultValue() == null) {
                throw new IllegalStateException("its parameter '" + parameter.name() + "' is malformed or repeated");
            }
        }
        return parameters().stream().map(Parameter::toString).toList();
    }
}
