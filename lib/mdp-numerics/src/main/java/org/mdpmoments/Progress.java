package org.mdpmoments;

/** Receives progress of long work. Calls may come often and from any thread, so an implementation throttles. */
@FunctionalInterface
public interface Progress {
    Progress NONE = new Progress() {
        @Override
        public void report(String phase, long done, long total) {}
    };

    /** Reports {@code done} units of a phase, out of {@code total}; the total is 0 when it is not known. */
    void report(String phase, long done, long total);

    /** Says what the user should know before the work ends, such as a fall-back. The result's notes repeat it. */
    default void note(String text) {}
}
