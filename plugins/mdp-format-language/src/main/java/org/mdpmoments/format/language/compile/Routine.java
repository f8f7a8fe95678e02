package org.mdpmoments.format.language.compile;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Interpreter;
import org.mdpmoments.format.kit.expression.Operators;
import org.mdpmoments.format.kit.expression.Reals;
import org.mdpmoments.numerics.settings.SizeThreshold;

/**
 * An expression ready to be run on packed states. It is interpreted until it proves hot and is then compiled, so a
 * small model never loads the compiler. For one thread at a time.
 */
public final class Routine {
    private static final int HOT_RUNS = 40;

    private final Expr expression;
    private final Factory factory;
    private final Reals reals;
    private Compiled code;

    /** Makes routines that share generated classes wherever their code is the same. */
    public static final class Factory {
        private final Reals reals;
        private final Interpreter interpreter;
        private final Map<String, Compiled> classes = new HashMap<>();
        private final long leastRunsToCompile = SizeThreshold.LEAST_RUNS_TO_COMPILE.value();
        private long interpretedRuns;

        public Factory(Operators operators) {
            this.reals = operators.reals();
            this.interpreter = operators.interpreter();
        }

        public Routine of(Expr expression) {
            return new Routine(expression, this);
        }

        private Compiled compile(Expr expression) {
            byte[] bytes = BytecodeWriter.write(expression);
            String key = new String(bytes, StandardCharsets.ISO_8859_1);
            Compiled compiled = classes.get(key);
            if (compiled == null) {
                compiled = BytecodeWriter.load(bytes);
                classes.put(key, compiled);
            }
            return compiled;
        }
    }

    private final class Cold extends Compiled {
        private long runs;

        @Override
        int run(long[] state, long[] next, Reals unused) {
            factory.interpretedRuns++;
            if (++runs > HOT_RUNS
                    && factory.interpretedRuns > factory.leastRunsToCompile
                    && expression.size() <= BytecodeWriter.MAX_SIZE) {
                code = factory.compile(expression);
            }
            return factory.interpreter.evaluate(expression, state, next);
        }
    }

    private Routine(Expr expression, Factory factory) {
        this.expression = expression;
        this.factory = factory;
        this.reals = factory.reals;
        this.code = new Cold();
    }

    public int value(long[] state) {
        return run(state, state);
    }

    /** Reads from the state and assigns to the next one. */
    public int run(long[] state, long[] next) {
        try {
            return code.run(state, next, reals);
        } catch (ArithmeticException e) {
            // The interpreter fails in the same way, and says where.
            return factory.interpreter.evaluate(expression, state, next);
        }
    }
}
