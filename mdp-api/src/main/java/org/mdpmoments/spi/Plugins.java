package org.mdpmoments.spi;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.mdpmoments.InputException;

/** The installed plugins, loaded once for each kind. */
public final class Plugins {
    private static final Plugins INSTALLED = new Plugins();

    private final Map<Class<?>, Map<String, Plugin>> loaded = new ConcurrentHashMap<>();

    private Plugins() {}

    /** The plugins on the module path and the class path. */
    public static Plugins installed() {
        return INSTALLED;
    }

    /** All plugins of a kind, by id. A blank or duplicate id is an error. */
    public <T extends Plugin> List<T> all(Class<T> kind) {
        return byId(kind).values().stream().map(kind::cast).toList();
    }

    /** The plugin with this id; an unknown id is an error that lists the installed ones. */
    public <T extends Plugin> T get(Class<T> kind, String id) {
        Plugin plugin = byId(kind).get(id);
        if (plugin == null) {
            throw InputException.unknown(kind.getSimpleName(), id, byId(kind).keySet());
        }
        return kind.cast(plugin);
    }

    private Map<String, Plugin> byId(Class<? extends Plugin> kind) {
        return loaded.computeIfAbsent(kind, unused -> {
            Plugins.class.getModule().addUses(kind);
            return index(ServiceLoader.load(kind, Plugins.class.getClassLoader()));
        });
    }

    static Map<String, Plugin> index(Iterable<? extends Plugin> plugins) {
        Map<String, Plugin> byId = new TreeMap<>();
        for (Plugin plugin : plugins) {
            if (plugin.id().isBlank()) {
                throw new InputException("the plugin " + plugin.getClass().getName() + " has a blank id");
            }
            Plugin earlier = byId.put(plugin.id(), plugin);
            if (earlier != null) {
                throw new InputException("two plugins have the id '" + plugin.id() + "': "
                        + earlier.getClass().getName() + " and "
                        + plugin.getClass().getName());
            }
        }
        return byId;
    }
}
