package org.mdpmoments.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.spi.Parameter;
import org.mdpmoments.spi.Parameterised;
import org.mdpmoments.spi.Parameters;
import org.mdpmoments.spi.Plugins;

/** What is asked of the providers of models and of policies alike. */
final class ProviderChecks {
    private ProviderChecks() {}

    static <T extends Parameterised> void assertFound(Class<T> service, T provider) {
        assertTrue(provider.id().matches("[\\p{Alnum}][\\p{Alnum}._-]*"), "the id is one word");
        assertDoesNotThrow(provider::listedAbilities, "its parameters can be set");
        assertTrue(
                Plugins.installed().all(service).stream().anyMatch(provider.getClass()::isInstance),
                "it is declared as a provider of " + service.getName());
    }

    static void assertSlipsAreInputErrors(Parameterised provider, Consumer<Parameters> use) {
        for (Parameter parameter : provider.parameters()) {
            for (String slip : List.of("", "many", "-1", "0", "1/2")) {
                try {
                    use.accept(Parameters.of(provider.parameters(), Map.of(parameter.name(), slip)));
                } catch (RuntimeException e) {
                    if (!(e instanceof InputException)) {
                        fail(parameter.name() + "=" + slip + " must be taken, or be an InputException", e);
                    }
                }
            }
        }
    }
}
