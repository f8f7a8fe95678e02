package org.mdpmoments.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdpmoments.format.table.Tables.options;
import static org.mdpmoments.format.table.Tables.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdpmoments.Rational;
import org.mdpmoments.io.Source;
import org.mdpmoments.model.Model;
import org.mdpmoments.model.ModelBuilder;
import org.mdpmoments.model.Policy;
import org.mdpmoments.model.PolicyBuilder;

class PolicyTableTest {
    private static final Model MODEL =
            read("state,action,next,p\n1,x,2,1\n1,y,end,1\n2,x,1,1\n2,y,end,1\n\"(a,b)\",x,end,1")
                    .model();

    private static Policy policy(String text) {
        return Tables.FILES.readPolicy(Source.of("policy.csv", text), MODEL, options("sheet=other", "decimal=point"));
    }

    private static List<String> moves(Policy policy, Model model) {
        List<String> moves = new ArrayList<>();
        for (int memory = 0; memory < policy.memoryCount(); memory++) {
            for (int state = 0; state < model.stateCount(); state++) {
                for (Policy.Move move : policy.moves(state, memory)) {
                    moves.add(memory + " " + model.stateName(state) + " " + model.actionName(state, move.choice()) + " "
                            + move.probability() + " " + move.nextMemory());
                }
            }
        }
        return moves;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,action,probability\n1,x,0.75\n1,y,1/4\n2,y,1",
                "Our plan;;\r\nAction;State;Prob\r\nx;1;0,75\r\ny ;1;0,25\r\n;;\r\ny;2;\r\n;Total;2",
                "idstate\tidaction\tProbability (%)\tmean\n1.0\tx\t75\t3\n1.0\ty\t25\t3\n# why\n2.0\ty\t100\t1\nend\t\t\t0",
                "state,action,p\n1,x,C\n1,y,25%\n2,y,1\n2,x,0"
            })
    void randomisedPoliciesAgree(String text) {
        assertThat(moves(policy(text), MODEL)).containsExactly("0 1 x 3/4 0", "0 1 y 1/4 0", "0 2 y 1 0");
    }

    @Test
    void memoryStartsInTheFirstRowAndStaysWhereNoneIsGiven() {
        assertThat(moves(policy("memory,state,action,next_memory\nm,2,x,k\nk,2,y,\nm,(a,b),x,m"), MODEL))
                .containsExactly("0 2 x 1 1", "0 (a,b) x 1 0", "1 2 y 1 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "state,action/3,x|line 2: unknown state '3'",
                "state,action/1,z/2,w|line 3: unknown action",
                "state,action/1,x/1,y|line 3: state '1' already has a move on line 2",
                "state,action,p/1,x,0.5|sum to 0.5",
                "state,action,p/1,x,1/1,y,|line 3: the probability is empty",
                "state,action,memory/1,x,m|'next_memory'",
                "state,action,memory,next_memory/1,x,m,K/1,y,k,k|'K' and 'k'",
                "state,action,next,probability/1,x,2,1|a model, not a policy",
                "state,action,p (%)/1,x,0.5/1,y,C|put % on each",
                "1,x|header"
            })
    void doubtfulPoliciesAreRefused(String text, String cause) {
        assertThatThrownBy(() -> policy(text.replace('/', '\n'))).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"policy.csv", "policy.tsv"})
    void anyNameComesBack(String file, @TempDir Path folder) {
        List<String> names = List.of(
                "=1+1",
                "'=1+1",
                "(x=1,y=2)",
                "go#2",
                "#go",
                "",
                " a",
                "a ",
                "a",
                "A",
                "1",
                "1.0",
                "-",
                "\"",
                "a\nb",
                "a\tb;c",
                "e\u0301",
                "\u00E9",
                "//",
                ":",
                "Total",
                "state",
                "action",
                "#REF!",
                "\u00A0x");
        ModelBuilder builder = Model.builder();
        names.forEach(state -> names.forEach(action -> builder.add(state, action, "end", 1, 0)));
        Model model = builder.add("only", "", "end", 1, 0).build();
        for (int shift = 0; shift < names.size(); shift++) {
            PolicyBuilder moves = Policy.builder(model);
            String memory = names.get(shift);
            for (int i = 0; i < names.size(); i++) {
                int state = model.state(names.get(i));
                String action = model.actionName(state, model.firstChoice(state) + (i + shift) % names.size());
                if (shift % 2 == 0) {
                    moves.choose(names.get(i), action);
                } else {
                    moves.choose(memory, names.get(i), action, Rational.of(1, 3), "later");
                    moves.choose(memory, names.get(i), "a", Rational.of(2, 3), memory);
                }
            }
            Policy policy = moves.choose(
                            shift % 2 == 0 ? "" : "later", "only", "", Rational.ONE, shift % 2 == 0 ? "" : "later")
                    .build();
            Tables.FILES.writePolicy(policy, model, folder.resolve(file));
            assertThat(moves(Tables.FILES.readPolicy(Source.of(folder.resolve(file)), model, options()), model))
                    .isEqualTo(moves(policy, model));
        }
    }
}
