package org.mdpmoments.format.language;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.format.language.explore.Description;
import org.mdpmoments.format.language.jani.JaniModel;
import org.mdpmoments.io.Source;

/** Reads JANI, the JSON format for networks of automata. */
public final class JaniReader extends LanguageReader {
    /** The version may come last in a long file, so any member that is typical of JANI will do. */
    private static final List<String> TYPICAL = List.of("\"jani-version\"", "\"automata\"", "\"restrict-initial\"");

    public JaniReader() {
        super("jani", "JANI: dtmc, mdp, ctmc and ma", "jani", "json");
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        String start = Text.sniff(source).content();
        return start.stripLeading().startsWith("{") && TYPICAL.stream().anyMatch(start::contains);
    }

    @Override
    Description describe(Text text, Symbols scope) throws IOException {
        return new JaniModel(text, scope);
    }
}
