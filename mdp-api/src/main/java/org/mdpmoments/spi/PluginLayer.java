package org.mdpmoments.spi;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** The classes of one plugin and its libraries, kept apart from those of every other plugin. */
final class PluginLayer {
    static final String LIBRARY_ADVICE = "put the plugin's jar and those of its libraries together in a subfolder";

    private static final String API = "org.mdpmoments.api";
    // A plugin must see the very classes that we do, even if it brings copies.
    private static final Set<String> SHARED = Set.of(
            API,
            "org.mdpmoments.numerics",
            "org.mdpmoments.theory",
            "org.mdpmoments.format.kit",
            "org.jspecify",
            "org.slf4j");

    private final ClassLoader loader;
    private final @Nullable ModuleLayer layer;

    private PluginLayer(ClassLoader loader, @Nullable ModuleLayer layer) {
        this.loader = loader;
        this.layer = layer;
    }

    static PluginLayer of(List<Path> jars) throws IOException {
        Map<Path, ModuleDescriptor> modules = new LinkedHashMap<>();
        Map<String, Path> jarsByName = new LinkedHashMap<>();
        for (Path jar : jars) {
            for (ModuleReference found : ModuleFinder.of(jar).findAll()) {
                ModuleDescriptor module = found.descriptor();
                Path earlier = jarsByName.put(module.name(), jar);
                if (earlier != null) {
                    throw new InputException(earlier + " and " + jar + " both hold the module " + module.name());
                }
                requireCompatible(module);
                modules.put(jar, module);
            }
        }
        if (modules.values().stream()
                .flatMap(module -> module.provides().stream())
                .noneMatch(provides -> provides.service().startsWith("org.mdpmoments."))) {
            throw new InputException("it provides no service of mdp-moments; if it is a library, " + LIBRARY_ADVICE);
        }
        ModuleLayer host = Plugins.class.getModule().getLayer();
        return host == null ? onClassPath(jars) : asLayer(modules, host);
    }

    private static PluginLayer onClassPath(List<Path> jars) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        return new PluginLayer(new URLClassLoader(urls.toArray(URL[]::new), Plugins.class.getClassLoader()), null);
    }

    private static PluginLayer asLayer(Map<Path, ModuleDescriptor> modules, ModuleLayer host) {
        // An automatic module reads every module in sight, and may not read two of one name.
        boolean shareAll = modules.values().stream().anyMatch(ModuleDescriptor::isAutomatic);
        modules.values()
                .removeIf(module -> (shareAll || SHARED.contains(module.name()))
                        && host.findModule(module.name()).isPresent());
        List<String> names =
                modules.values().stream().map(ModuleDescriptor::name).toList();
        if (names.isEmpty()) {
            throw new InputException("a module of that name is already installed");
        }
        for (ModuleDescriptor module : modules.values()) {
            for (ModuleDescriptor.Requires needed : module.requires()) {
                if (!needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC)
                        && !names.contains(needed.name())
                        && host.findModule(needed.name()).isEmpty()) {
                    throw new InputException(missing(module, needed.name()));
                }
            }
        }
        ModuleFinder finder = ModuleFinder.of(modules.keySet().toArray(Path[]::new));
        Configuration configuration = host.configuration().resolve(finder, ModuleFinder.of(), names);
        ModuleLayer layer = host.defineModulesWithOneLoader(configuration, Plugins.class.getClassLoader());
        return new PluginLayer(layer.findLoader(names.get(0)), layer);
    }

    private static String missing(ModuleDescriptor module, String needed) {
        String advice = ModuleFinder.ofSystem().find(needed).isPresent()
                ? "start Java with --add-modules " + needed
                : LIBRARY_ADVICE;
        return module.name() + " needs the module " + needed + "; " + advice;
    }

    private static void requireCompatible(ModuleDescriptor module) {
        Optional<String> builtFor = module.requires().stream()
                .filter(needed -> needed.name().equals(API))
                .flatMap(needed -> needed.rawCompiledVersion().stream())
                .findFirst();
        Optional<String> ours = PluginInfo.moduleOf(Plugins.class).flatMap(ModuleDescriptor::rawVersion);
        if (builtFor.isPresent() && ours.isPresent() && !isCompatible(builtFor.get(), ours.get())) {
            throw new InputException(module.name() + " was built for mdp-moments " + builtFor.get() + ", and this is "
                    + ours.get() + "; build it again");
        }
    }

    /** Whatever was exported stays, so only a later major version is beyond us. */
    static boolean isCompatible(String builtFor, String ours) {
        return major(builtFor).compareTo(major(ours)) <= 0;
    }

    private static BigInteger major(String version) {
        return new BigInteger("0" + version.split("\\D", 2)[0]);
    }

    /** The providers of this plugin, and those that were installed before it. */
    <T> ServiceLoader<T> services(Class<T> kind) {
        return layer == null ? ServiceLoader.load(kind, loader) : ServiceLoader.load(layer, kind);
    }

    boolean owns(Class<?> provider) {
        return loader.equals(provider.getClassLoader());
    }
}
