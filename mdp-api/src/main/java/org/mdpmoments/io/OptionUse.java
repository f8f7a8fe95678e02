package org.mdpmoments.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mdpmoments.OptionName;

/** Which options one reading of a file has used. A format may ask from any thread. */
final class OptionUse {
    private final Set<String> lookedUp = new HashSet<>();
    private final Set<String> takenConstants = new HashSet<>();
    private final Set<String> explained = new LinkedHashSet<>();

    synchronized void lookedUp(String name) {
        lookedUp.add(name);
    }

    synchronized boolean wasLookedUp(String name) {
        return lookedUp.contains(name);
    }

    synchronized void tookConstant(String name) {
        takenConstants.add(name);
    }

    /** A format that looks up the whole list answers for each constant in it. */
    synchronized boolean hasTaken(String constant) {
        return takenConstants.contains(constant) || lookedUp.contains(ReadOptions.CONSTANTS);
    }

    synchronized void hadNoEffect(String name, String reason) {
        lookedUp.add(name);
        explained.add(OptionName.of(name) + " had no effect: " + reason);
    }

    /** A note for each of the options, and each constant, that was given and not used. */
    synchronized List<String> notes(ReadOptions options, String file) {
        List<String> notes = new ArrayList<>(explained);
        for (String name : options.names()) {
            if (name.equals(ReadOptions.CONSTANTS) && !wasLookedUp(name)) {
                for (String constant : options.watchedBy(this).unusedConstants()) {
                    notes.add(OptionName.of(name) + " had no effect: nothing in this question uses " + constant);
                }
            } else if (!wasLookedUp(name)) {
                notes.add(OptionName.of(name) + " had no effect: it is not used in reading " + file);
            }
        }
        return notes;
    }
}
