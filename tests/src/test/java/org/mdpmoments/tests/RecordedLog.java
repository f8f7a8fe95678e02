package org.mdpmoments.tests;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** The log of these tests. It is silent, except that a test can listen to learn which path a solve took. */
public final class RecordedLog extends NOP_FallbackServiceProvider {
    private static volatile Set<String> lines;

    /** The distinct lines that the work logs, at any level. */
    static Set<String> of(Runnable work) {
        Set<String> heard = ConcurrentHashMap.newKeySet();
        lines = heard;
        try {
            work.run();
        } finally {
            lines = null;
        }
        return heard;
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return name -> new Listener();
    }

    @SuppressWarnings("serial")
    private static final class Listener extends LegacyAbstractLogger {
        @Override
        protected void handleNormalizedLoggingCall(
                Level level, Marker marker, String text, Object[] values, Throwable cause) {
            Optional.ofNullable(lines).ifPresent(heard -> heard.add(MessageFormatter.basicArrayFormat(text, values)));
        }

        @Override
        protected String getFullyQualifiedCallerName() {
            return null;
        }

        @Override
        public boolean isTraceEnabled() {
            return lines != null;
        }

        @Override
        public boolean isDebugEnabled() {
            return isTraceEnabled();
        }

        @Override
        public boolean isInfoEnabled() {
            return isTraceEnabled();
        }

        @Override
        public boolean isWarnEnabled() {
            return isTraceEnabled();
        }

        @Override
        public boolean isErrorEnabled() {
            return isTraceEnabled();
        }
    }
}
