package org.mdpmoments.app;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Runs the common commands on two tiny models, so that the launcher can record which classes they load. */
final class Rehearsal {
    private static final String TABLE = """
            state,action,next,probability,cost
            worn,patch,worn,0.5,2
            worn,patch,new,1/2,2
            worn,replace,new,1,4
            """;
    private static final String PRISM = """
            mdp
            const int N;
            const double p = 0.3;
            formula inside = x > 0 & x < N;
            global turn : [0..1];
            module first
                x : [0..N] init 1;
                [] inside & turn = 0 -> p : (x' = x + 1) + 1 - p : (x' = max(0, x - 1)) & (turn' = 1);
                [] inside | turn = 1 -> (turn' = 0) & (x' = x < N ? x + 1 : N);
                [both] inside -> 1/2 : (x' = x - 1) + 1/2 : true;
            endmodule
            module second = first [x = y] endmodule
            label "done" = (x = 0 | x = N) & (y = 0 | y = N);
            rewards "time"
                true : 1;
                [both] true : 2;
            endrewards
            """;

    private Rehearsal() {}

    public static void main(String[] args) {
        rehearse();
    }

    /** The exit code of each command. */
    static List<Integer> rehearse() {
        String prism = " - --format prism --const N=6";
        return List.of(
                run(PRISM, "solve" + prism + " --target done --reward time --min --json"),
                run(PRISM, "solve" + prism + " --property R{\"time\"}min=?[F\"done\"] --evaluator iterative"),
                run(PRISM, "check" + prism + " --target x=0"),
                run(TABLE, "solve - --format table --all-states --json"),
                run(TABLE, "solve - --format table"),
                run(TABLE, "validate - --format table --runs 1000 --seed 1"),
                run(TABLE, "simulate - --format table --runs 1000 --seed 1"),
                run(TABLE, "solve --help"));
    }

    private static int run(String model, String line) {
        InputStream in = new ByteArrayInputStream(model.getBytes(StandardCharsets.UTF_8));
        OutputStream nowhere = OutputStream.nullOutputStream();
        return Main.run(List.of(line.split(" ")), new Terminal(in, nowhere, nowhere, false), Map.of());
    }
}
