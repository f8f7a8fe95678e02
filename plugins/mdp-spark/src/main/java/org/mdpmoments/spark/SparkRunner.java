package org.mdpmoments.spark;

import java.io.Serializable;
import java.util.function.ObjIntConsumer;
import org.mdpmoments.InputException;
import org.mdpmoments.spi.Runner;
import org.mdpmoments.spi.Work;

/** Runs each piece as a task of the Spark application that this process drives. */
public final class SparkRunner implements Runner {
    @Override
    public String id() {
        return "spark";
    }

    @Override
    public String description() {
        return "runs sweeps and simulations on Apache Spark, under spark-submit";
    }

    @Override
    public <R extends Serializable> void run(Work<R> work, int pieces, int threads, ObjIntConsumer<R> receiver) {
        try {
            Class.forName("org.apache.spark.SparkContext", false, SparkRunner.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new InputException("the runner 'spark' needs Spark: start the command with spark-submit", e);
        }
        if (pieces > 0) {
            SparkJob.run(work, pieces, receiver);
        }
    }
}
