package org.mdpmoments.format.language;

import java.io.IOException;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.language.explore.Description;
import org.mdpmoments.format.language.prism.PrismModel;
import org.mdpmoments.io.Source;

/** Reads the PRISM language, and Storm's dialect of it for Markov automata. */
public final class PrismReader extends LanguageReader {
    public PrismReader() {
        super("prism", "the PRISM language: dtmc, mdp, ctmc and ma", "prism", "pm", "nm", "sm", "ma");
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return PrismModel.recognises(Text.sniff(source));
    }

    @Override
    Description describe(Text text, Symbols scope) {
        return new PrismModel(text, scope);
    }
}
