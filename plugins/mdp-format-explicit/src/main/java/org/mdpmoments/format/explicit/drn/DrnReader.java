package org.mdpmoments.format.explicit.drn;

import java.io.IOException;
import org.mdpmoments.format.explicit.draft.DraftQuestion;
import org.mdpmoments.format.explicit.input.Opening;
import org.mdpmoments.format.kit.PayTargets;
import org.mdpmoments.format.kit.property.ListedInquiry;
import org.mdpmoments.format.kit.property.PropertyOptions;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads Storm's direct encoding. */
public final class DrnReader extends NamedFormat.Reader {
    public DrnReader() {
        super(
                "drn",
                "Storm's direct encoding: DTMC, CTMC, MDP and Markov automata",
                PropertyOptions.and(PayTargets.OPTION),
                "drn");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        ListedInquiry inquiry = new ListedInquiry(source.name(), options);
        return DraftQuestion.of(DrnParser.read(source, options.progress()), inquiry);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Opening.matches(source, "(?://.*+\\s*+)*+@(?:type|value_type):") || Opening.isTarOf(source, ".drn");
    }
}
