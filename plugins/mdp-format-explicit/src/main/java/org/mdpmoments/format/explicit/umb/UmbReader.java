package org.mdpmoments.format.explicit.umb;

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

/** Reads the unified Markov binary format. */
public final class UmbReader extends NamedFormat.Reader {
    public UmbReader() {
        super(
                "umb",
                "the unified Markov binary format of PRISM and Storm: DTMC, CTMC, MDP, CTMDP and Markov automata",
                PropertyOptions.and(PayTargets.OPTION),
                "umb");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        ListedInquiry inquiry = new ListedInquiry(source.name(), options);
        return DraftQuestion.of(UmbParser.read(source, inquiry), inquiry);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Opening.isTarOf(source, "") && !Opening.isTarOf(source, ".drn");
    }
}
