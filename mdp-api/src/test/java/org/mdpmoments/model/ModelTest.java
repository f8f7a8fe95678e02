package org.mdpmoments.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mdpmoments.InputException;
import org.mdpmoments.Rational;

class ModelTest {
    @Test
    void roundedProbabilitiesAreDividedByTheirExactSum() {
        Model model = Model.builder()
                .add("s", "", "a", 0.333333, 0)
                .add("s", "", "b", 0.666666, 0)
                .build();
        assertThat(model.probability(0)).isEqualTo(Rational.of(1, 3));
    }

    @Test
    void aBadSumNamesTheStateAndTheAction() {
        assertThatThrownBy(() -> Model.builder().add("s", "go", "t", 0.9, 0).build())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'s'", "'go'", "0.9");
    }

    @Test
    void ratesBecomeProbabilitiesAndAHoldingTime() {
        Model model = Model.builder()
                .addRate("s", "", "a", Rational.ONE, Reward.TIME)
                .addRate("s", "", "b", Rational.of(3), Reward.TIME)
                .build();
        assertThat(model.probability(1)).isEqualTo(Rational.of(3, 4));
        assertThat(model.holdingTime(0)).isEqualTo(new Distribution.Exponential(Rational.of(4)));
        assertThatThrownBy(() -> Problem.of(model).withDiscount(Rational.of(1, 2)))
                .hasMessageContaining("continuous time");
    }

    @Test
    void choicesThatShareALabelGetDistinctNamesThatLoadAgain() {
        IndexedModelBuilder builder = new IndexedModelBuilder();
        for (String label : List.of("go", "go", "", "stop", "go#1")) {
            builder.addBranch(0, builder.weightIndex(Rational.ONE));
            builder.endChoice(builder.actionIndex(label));
        }
        builder.endState();
        Model model = builder.build();
        List<String> names = IntStream.range(0, 5)
                .mapToObj(choice -> model.actionName(0, choice))
                .toList();
        assertThat(names).containsExactly("go#1", "go#2", "#3", "stop", "go#1#5");
        assertThat(names).map(name -> model.choice(0, name)).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void anUnknownStateSuggestsTheNearestFirst() {
        Model model = Model.builder().add("far", "", "corner", 1, 0).build();
        assertThatThrownBy(() -> model.state("corener")).hasMessageContaining("corner, far");
    }

    @Test
    void aPolicyMustCoverRealChoicesAndSumToOne() {
        Model model = Model.builder()
                .add("s", "a", "t", 1, 0)
                .add("s", "b", "t", 1, 0)
                .build();
        assertThatThrownBy(() -> Moves.of(model, Policy.empty(), 0, 0)).hasMessageContaining("gives no action");
        assertThatThrownBy(() -> Policy.builder(model)
                        .choose("s", "a", Rational.of(1, 2))
                        .build())
                .hasMessageContaining("sum to 1/2");
    }
}
