package org.mdpmoments.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The use of this process's one Spark context. A context of the caller's is left running. One that was started here is
 * stopped by its last user, so that the cluster is not held while the command does other work.
 */
final class ContextLease implements AutoCloseable {
    private static int users;
    private static boolean startedHere;

    private final JavaSparkContext context;

    private ContextLease(JavaSparkContext context) {
        this.context = context;
    }

    static synchronized ContextLease take() {
        if (users == 0) {
            startedHere = SparkEnv.get() == null;
        }
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "mdp-moments");
        ContextLease lease = new ContextLease(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(settings)));
        users++;
        return lease;
    }

    private static synchronized void release(JavaSparkContext context) {
        users--;
        if (users == 0 && startedHere) {
            context.stop();
        }
    }

    JavaSparkContext context() {
        return context;
    }

    @Override
    public void close() {
        release(context);
    }
}
