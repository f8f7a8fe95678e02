package org.mdpmoments.format.kit.property;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.format.kit.syntax.Declarations;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.syntax.Token;
import org.mdpmoments.format.kit.syntax.Tokens;
import org.mdpmoments.format.kit.text.Text;

/**
 * A PRISM properties file. Its constants, formulas and labels go into the scope. Its properties are only delimited, so
 * that the kinds which are not supported do no harm until one is chosen.
 */
final class PropertyFile {
    private final Tokens tokens;
    private final List<Entry> entries = new ArrayList<>();

    /** The name of a property that has none is its position, from 1. */
    private record Entry(String name, int start, int end) {}

    PropertyFile(Text text, Symbols scope) {
        tokens = new Tokens(text);
        while (!tokens.at(Token.Kind.END)) {
            if (!tokens.accept(";") && !Declarations.accept(tokens, scope)) {
                Token first = tokens.peek();
                boolean named =
                        first.kind() == Token.Kind.QUOTED && tokens.peek(1).is(":");
                String name = named ? first.text() : Integer.toString(entries.size() + 1);
                if (named && names().contains(name)) {
                    throw first.place().error("two properties are named \"" + name + "\"");
                }
                skipProperty();
                entries.add(new Entry(
                        name, first.place().offset(), tokens.peek().place().offset()));
            }
        }
    }

    /** A property ends at a semicolon, or at the end of a line on which it is complete. */
    private void skipProperty() {
        int depth = 0;
        boolean complete = false;
        while (!tokens.at(Token.Kind.END) && !tokens.at(";")) {
            Token token = tokens.peek();
            boolean opens = token.kind() != Token.Kind.SYMBOL || token.is("(") || token.is("!");
            if (complete && token.startsLine() && opens) {
                return;
            }
            tokens.next();
            boolean closes = token.is(")") || token.is("]") || token.is("}");
            depth += token.is("(") || token.is("[") || token.is("{") ? 1 : closes ? -1 : 0;
            boolean needsMore = token.is("}") || (token.kind() == Token.Kind.WORD && tokens.at("("));
            complete = depth <= 0 && !needsMore && (closes || token.kind() != Token.Kind.SYMBOL);
        }
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (Entry entry : entries) {
            names.add(entry.name());
        }
        return names;
    }

    /** The property with this name or position, if there is one. */
    @Nullable
    Property find(String name, Symbols scope) {
        int index = names().indexOf(name);
        if (index < 0 && name.matches("[1-9][0-9]{0,8}") && Integer.parseInt(name) <= entries.size()) {
            index = Integer.parseInt(name) - 1;
        }
        if (index < 0) {
            return null;
        }
        tokens.seek(entries.get(index).start());
        return new PropertyParser(tokens, scope).parse(entries.get(index).end());
    }
}
