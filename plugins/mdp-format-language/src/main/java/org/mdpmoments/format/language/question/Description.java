package org.mdpmoments.format.language.question;

import java.util.List;
import org.mdpmoments.format.language.explore.Network;
import org.mdpmoments.format.language.explore.RewardRule;

/** A model in either language, as far as a question about it needs to know. Its constants are in the scope already. */
public interface Description {
    /** Resolves the model, and adds its variables to the scope. Called once, before the other methods. */
    Network network();

    List<String> rewardNames();

    /** The structure with one of the {@link #rewardNames}. */
    RewardRule reward(String name);

    /** The properties that the model file itself has. */
    default List<String> propertyNames() {
        return List.of();
    }

    /** The property with one of the {@link #propertyNames}. */
    default Query property(String name) {
        throw new IllegalArgumentException("no property " + name);
    }

    /** What the user should know about how the file was understood. */
    default List<String> notes() {
        return List.of();
    }
}
