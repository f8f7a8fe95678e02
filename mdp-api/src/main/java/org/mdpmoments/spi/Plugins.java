package org.mdpmoments.spi;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.mdpmoments.InputException;
import org.mdpmoments.solve.Solver;

/** The installed plugins and those of any plugin folders, loaded once for each kind. */
public final class Plugins {
    private static final Plugins INSTALLED = new Plugins(List.of());

    private final List<DroppedIn> droppedIn;
    private final Map<Class<?>, Map<String, Plugin>> loaded = new ConcurrentHashMap<>();

    private Plugins(List<DroppedIn> droppedIn) {
        this.droppedIn = droppedIn;
    }

    /** The plugins on the module path and the class path. */
    public static Plugins installed() {
        return INSTALLED;
    }

    /**
     * The installed plugins and those in some folders. A jar in a folder is one plugin; so is a subfolder, which holds
     * the plugin's jar and those of its libraries. Each gets a module layer of its own, or a class loader of its own
     * if this library is on the class path.
     *
     * @param problems is told, in a sentence for the user, of each plugin that is left out because it is broken,
     *     incompatible, or has an id that is taken; now, or when its kind is first looked up
     */
    public static Plugins withFolders(List<Path> folders, Consumer<String> problems) {
        return folders.isEmpty() ? INSTALLED : new Plugins(DroppedIn.openAll(folders, problems));
    }

    /** The folders of a list such as {@code MDP_PLUGINS}. An empty entry is skipped: it is not the working directory. */
    public static List<Path> folders(String pathList) {
        List<Path> folders = new ArrayList<>();
        for (String entry : pathList.split(File.pathSeparator, -1)) {
            if (!entry.isBlank()) {
                folders.add(Path.of(entry));
            }
        }
        return folders;
    }

    /** All plugins of a kind, by id. A blank or duplicate id among the installed ones is an error. */
    public <T extends Plugin> List<T> all(Class<T> kind) {
        return byId(kind).values().stream().map(kind::cast).toList();
    }

    /** The plugin with this id; an unknown id is an error that lists the known ones. */
    public <T extends Plugin> T get(Class<T> kind, String id) {
        Plugin plugin = byId(kind).get(id);
        if (plugin == null) {
            List<String> known = new ArrayList<>(byId(kind).keySet());
            if (kind == Evaluator.class) {
                known.add(Solver.AUTO);
            }
            throw InputException.unknown(PluginInfo.nameOf(kind), id, known);
        }
        return kind.cast(plugin);
    }

    /** Where each plugin of a kind comes from and what it supports, by id. */
    public List<PluginInfo> describe(Class<? extends Plugin> kind) {
        return byId(kind).values().stream()
                .map(plugin -> PluginInfo.of(kind, plugin))
                .toList();
    }

    private Map<String, Plugin> byId(Class<? extends Plugin> kind) {
        return loaded.computeIfAbsent(kind, unused -> {
            Plugins.class.getModule().addUses(kind);
            Map<String, Plugin> byId = index(ServiceLoader.load(kind, Plugins.class.getClassLoader()));
            for (DroppedIn plugin : droppedIn) {
                plugin.addProviders(kind, byId);
            }
            return byId;
        });
    }

    static Map<String, Plugin> index(Iterable<? extends Plugin> plugins) {
        Map<String, Plugin> byId = new TreeMap<>();
        for (Plugin plugin : plugins) {
            add(plugin, byId);
        }
        return byId;
    }

    static void add(Plugin plugin, Map<String, Plugin> byId) {
        String id = plugin.id();
        if (id.isBlank()) {
            throw new InputException("the plugin " + plugin.getClass().getName() + " has a blank id");
        }
        if (plugin instanceof Evaluator && id.equals(Solver.AUTO)) {
            throw new InputException("the evaluator " + plugin.getClass().getName() + " has the reserved id 'auto'");
        }
        Plugin earlier = byId.putIfAbsent(id, plugin);
        if (earlier != null) {
            throw new InputException("two plugins have the id '" + id + "': "
                    + earlier.getClass().getName() + " and "
                    + plugin.getClass().getName());
        }
    }
}
