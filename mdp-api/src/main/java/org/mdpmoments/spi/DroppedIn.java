package org.mdpmoments.spi;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mdpmoments.InputException;

/** One jar or subfolder of a plugin folder. Whatever is wrong with it is reported, and harms no other plugin. */
final class DroppedIn {
    // ServiceLoader only promises to try to get past a failure.
    private static final int MOST_FAILURES = 20;

    private final Path location;
    private final PluginLayer layer;
    private final Consumer<String> problems;

    private DroppedIn(Path location, PluginLayer layer, Consumer<String> problems) {
        this.location = location;
        this.layer = layer;
        this.problems = problems;
    }

    /** In the order of the folders, and by name within each. A folder that is named twice counts once. */
    static List<DroppedIn> openAll(List<Path> folders, Consumer<String> problems) {
        List<DroppedIn> opened = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path folder : folders) {
            if (folder.toString().isEmpty() || !Files.isDirectory(folder)) {
                problems.accept("the plugin folder '" + folder + "' is not a folder");
                continue;
            }
            try {
                if (seen.add(folder.toRealPath())) {
                    entriesOf(folder).forEach(entry -> open(entry, opened, problems));
                }
            } catch (IOException e) {
                problems.accept("the plugin folder '" + folder + "' cannot be read: " + causeOf(e));
            }
        }
        return List.copyOf(opened);
    }

    private static void open(Path entry, List<DroppedIn> opened, Consumer<String> problems) {
        try {
            List<Path> jars = (Files.isDirectory(entry) ? entriesOf(entry) : List.of(entry))
                    .stream().filter(DroppedIn::isJar).toList();
            if (!jars.isEmpty()) {
                opened.add(new DroppedIn(entry, PluginLayer.of(jars), problems));
            }
        } catch (IOException | RuntimeException | LinkageError e) {
            problems.accept(entry + ": the plugin is left out: " + causeOf(e));
        }
    }

    private static List<Path> entriesOf(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && !Files.isDirectory(file);
    }

    <T extends Plugin> void addProviders(Class<T> kind, Map<String, Plugin> byId) {
        Spliterator<ServiceLoader.Provider<T>> providers =
                layer.services(kind).stream().spliterator();
        boolean more = true;
        int failures = 0;
        while (more && failures < MOST_FAILURES) {
            try {
                more = providers.tryAdvance(provider -> {
                    if (layer.owns(provider.type())) {
                        Plugins.add(checked(kind, provider.get()), byId);
                    }
                });
            } catch (ServiceConfigurationError | RuntimeException | LinkageError e) {
                failures++;
                problems.accept(location + ": its " + PluginInfo.nameOf(kind) + " is left out: " + causeOf(e));
            }
        }
    }

    /** Asks now what every lookup asks later, when a failure would take the other plugins with it. */
    private static Plugin checked(Class<? extends Plugin> kind, Plugin plugin) {
        for (Method method : plugin.getClass().getMethods()) {
            if (Modifier.isAbstract(method.getModifiers())) {
                throw new InputException(plugin.getClass().getName() + " lacks " + kind.getSimpleName() + "."
                        + method.getName() + ", so it was built for another version of mdp-moments");
            }
        }
        Objects.requireNonNull(plugin.id(), "its id is null");
        Objects.requireNonNull(plugin.description(), "its description is null");
        PluginInfo.supportedBy(plugin);
        return plugin;
    }

    private static String causeOf(Throwable failure) {
        StringBuilder text = new StringBuilder();
        int depth = 0;
        for (Throwable cause = failure; cause != null && depth < 4; cause = cause.getCause(), depth++) {
            text.append(depth == 0 ? "" : ": ");
            if (cause instanceof NoClassDefFoundError) {
                return text + "it needs the class " + cause.getMessage() + "; " + PluginLayer.LIBRARY_ADVICE;
            }
            text.append(cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage());
        }
        return text.toString();
    }
}
