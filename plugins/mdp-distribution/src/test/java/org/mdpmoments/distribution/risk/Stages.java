package org.mdpmoments.distribution.risk;

import java.util.HashSet;
import java.util.Set;
import org.mdpmoments.Progress;

/** Hears which stages a solver goes through, so that a test knows which path it took. */
final class Stages implements Progress {
    private final Set<String> seen = new HashSet<>();

    @Override
    public synchronized void report(String phase, long done, long total) {
        seen.add(phase);
    }

    synchronized boolean include(String part) {
        return seen.stream().anyMatch(phase -> phase.contains(part));
    }
}
