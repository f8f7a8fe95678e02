package org.mdpmoments.format.kit.property;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.format.kit.expression.Expr;
import org.mdpmoments.format.kit.expression.Type;
import org.mdpmoments.format.kit.syntax.Binder;
import org.mdpmoments.format.kit.syntax.Definition;
import org.mdpmoments.format.kit.syntax.ExpressionParser;
import org.mdpmoments.format.kit.syntax.Symbols;
import org.mdpmoments.format.kit.syntax.Syntax;
import org.mdpmoments.format.kit.syntax.Token;
import org.mdpmoments.format.kit.syntax.Tokens;
import org.mdpmoments.format.kit.text.Place;
import org.mdpmoments.model.Direction;
import org.mdpmoments.model.Threshold;

/** Reads one property in PRISM's notation, with Storm's {@code T} operator and reward bounds. */
final class PropertyParser {
    private static final Set<String> OPERATORS = Set.of("P", "Pmin", "Pmax", "R", "Rmin", "Rmax", "T", "Tmin", "Tmax");
    private static final Set<String> LONG_RUN = Set.of("S", "Smin", "Smax", "LRA", "LRAmin", "LRAmax");
    private static final Set<String> TEMPORAL = Set.of("F", "G", "X", "U", "W");
    private static final int MAX_BRACKETS = 100;

    private final Tokens tokens;
    private final Symbols scope;
    private final Binder binder;

    /** A bound of F or U. */
    private record Budget(RewardChoice reward, Property.@Nullable Limit limit) {}

    PropertyParser(Tokens tokens, Symbols scope) {
        this.tokens = tokens;
        this.scope = scope;
        this.binder = Binder.withBareLabels(scope);
    }

    /** Reads the property, which must take up the text as far as the given offset. */
    Property parse(int end) {
        if (tokens.at(Token.Kind.QUOTED) && tokens.peek(1).is(":")) {
            tokens.next();
            tokens.next();
        }
        Property property = property();
        tokens.accept(";");
        if (tokens.peek().place().offset() < end) {
            throw unsupported("arithmetic and logic on the value of a property are");
        }
        return property;
    }

    private Property property() {
        tokens.descend();
        Property property;
        if (tokens.accept("(")) {
            property = property();
            require(")");
        } else if (tokens.accept("filter")) {
            tokens.expect("(");
            Token operator = tokens.name();
            tokens.expect(",");
            Property inner = property();
            Definition states = tokens.accept(",") ? filterStates() : () -> Expr.of(true, operator.place());
            require(")");
            property = inner.filtered(new Property.Filter(operator.text(), states, operator.place()));
        } else {
            property = operator();
        }
        tokens.ascend();
        return property;
    }

    private @Nullable Definition filterStates() {
        Syntax states = stateFormula();
        return states.kind() == Syntax.Kind.LABEL && states.text().equals("init") ? null : binder.later(states);
    }

    private Property operator() {
        if (!tokens.at(Token.Kind.WORD) || !OPERATORS.contains(tokens.peek().text())) {
            throw unsupported();
        }
        Token operator = tokens.next();
        if (tokens.accept("[")) {
            require("exp");
            require("]");
        }
        boolean named = operator.text().startsWith("R");
        RewardChoice reward = named && tokens.at("{")
                ? structure()
                : RewardChoice.of(named ? RewardChoice.Kind.FIRST : RewardChoice.Kind.CLOCK, operator.place());
        String optimum = operator.text().substring(1);
        if (optimum.isEmpty() && (tokens.at("min") || tokens.at("max"))) {
            optimum = tokens.next().text();
        }
        Property.Limit threshold = limit();
        if (threshold == null) {
            require("=");
            require("?");
        }
        require("[");
        int brackets = openBrackets();
        Property property = operator.text().startsWith("P") ? chance() : expectation(reward);
        for (int i = 0; i < brackets; i++) {
            require(")");
        }
        property = property.asked(
                optimum.isEmpty() ? null : optimum.equals("min") ? Direction.MIN : Direction.MAX, threshold);
        property = tokens.at("{") ? property.filtered(oldFilter()) : property;
        require("]");
        return property;
    }

    private RewardChoice structure() {
        tokens.expect("{");
        Syntax name = ExpressionParser.parse(tokens);
        require("}");
        if (name.kind() == Syntax.Kind.LABEL) {
            return new RewardChoice(RewardChoice.Kind.NAME, name.text(), name.place());
        }
        int position = scope.operators().constant(Type.INT, binder.bind(name));
        return new RewardChoice(RewardChoice.Kind.POSITION, Integer.toString(position), name.place());
    }

    private Property.@Nullable Limit limit() {
        for (Threshold.Relation relation : Threshold.Relation.values()) {
            if (tokens.accept(relation.symbol())) {
                return new Property.Limit(relation, binder.later(ExpressionParser.parseBound(tokens)));
            }
        }
        return null;
    }

    /** Takes the brackets that go round the whole path formula, and returns their number. */
    private int openBrackets() {
        int count = 0;
        for (boolean whole = true; whole && count < MAX_BRACKETS && tokens.at("("); ) {
            int start = tokens.next().place().offset();
            for (int depth = 1; depth > 0 && !tokens.at(Token.Kind.END); tokens.next()) {
                depth += tokens.at("(") ? 1 : tokens.at(")") ? -1 : 0;
            }
            whole = tokens.at("]") || tokens.at("{") || tokens.at(")");
            tokens.seek(whole ? start + 1 : start);
            count += whole ? 1 : 0;
        }
        return count;
    }

    private Property expectation(RewardChoice reward) {
        if (tokens.accept("C")) {
            return Property.cumulative(
                    reward, tokens.accept("<=") ? binder.later(ExpressionParser.parseBound(tokens)) : null);
        }
        if (tokens.at("I")) {
            throw unsupported("the reward at one instant is");
        }
        require("F");
        Place place = tokens.peek().place();
        if (budget().limit() != null) {
            throw Property.unsupported(place, "a bound on F under R or T is");
        }
        return Property.passage(reward, binder.later(stateFormula()));
    }

    private Property chance() {
        Definition allowed = null;
        if (!tokens.accept("F")) {
            allowed = binder.later(stateFormula());
            require("U");
        }
        Budget budget = budget();
        if (tokens.at(",")) {
            throw unsupported("several bounds at once are");
        }
        return Property.chance(allowed, binder.later(stateFormula()), budget.reward(), budget.limit());
    }

    /** Nothing, {@code <=5}, {@code [0,5]}, {@code {"cost"}<=5}, or one such as {@code ^{rew{"cost"}<=5}}. */
    private Budget budget() {
        boolean braced = tokens.accept("^");
        Place place = tokens.peek().place();
        RewardChoice reward = RewardChoice.of(RewardChoice.Kind.CLOCK, place);
        if (braced) {
            require("{");
            if (tokens.accept("steps")) {
                reward = RewardChoice.of(RewardChoice.Kind.STEPS, place);
            } else if (!tokens.accept("time") && (tokens.accept("rew") || tokens.accept("reward"))) {
                reward = RewardChoice.of(RewardChoice.Kind.FIRST, place);
            }
        } else if (tokens.at("rew") && tokens.peek(1).is("{")) {
            tokens.next();
        }
        reward = tokens.at("{") ? structure() : reward;
        Property.Limit limit = tokens.at("[") && reward.isClock() ? fromZero() : limit();
        if (limit == null && (braced || !reward.isClock() || tokens.at("="))) {
            throw unsupported("a bound other than <=, <, >= and > is");
        }
        if (braced && !tokens.accept("}")) {
            throw unsupported("several bounds at once are");
        }
        return new Budget(reward, limit);
    }

    private Property.Limit fromZero() {
        Place place = tokens.next().place();
        if (!binder.bind(ExpressionParser.parse(tokens), Type.REAL).isZero()) {
            throw Property.unsupported(place, "an interval that does not start at 0 is");
        }
        tokens.expect(",");
        Definition end = binder.later(ExpressionParser.parse(tokens));
        tokens.expect("]");
        return new Property.Limit(Threshold.Relation.AT_MOST, end);
    }

    private Syntax stateFormula() {
        refuseOperatorsAhead();
        return ExpressionParser.parse(tokens);
    }

    /**
     * The names of operators are reserved in PRISM, but other formats may have a variable {@code F} or {@code P}. So
     * a word is taken for an operator only before something that cannot follow a name.
     */
    private void refuseOperatorsAhead() {
        int start = tokens.peek().place().offset();
        Token operator = null;
        for (int depth = 0; depth >= 0 && !tokens.at(Token.Kind.END); ) {
            Token token = tokens.next();
            depth += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
            depth -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
            String word = token.kind() == Token.Kind.WORD ? token.text() : "";
            boolean beforeOperand = tokens.at("(") || tokens.at("!") || isOperand(tokens.peek());
            boolean beforeInterval = tokens.at("[") && !scope.values().has(word);
            // A U outside all brackets is the property's own.
            if (TEMPORAL.contains(word) && (depth > 0 || !word.equals("U")) && (beforeOperand || beforeInterval)) {
                throw Property.unsupported(token.place(), "LTL beyond a single F or U is");
            }
            operator = OPERATORS.contains(word) || LONG_RUN.contains(word) ? token : operator;
            // After a name, the bracket opens an index; after U, an interval.
            if (operator != null && word.isEmpty() && tokens.at("[") && !token.is("]")) {
                throw Property.unsupported(operator.place(), "nested operators are");
            }
        }
        tokens.seek(start);
    }

    private static boolean isOperand(Token token) {
        return token.kind() != Token.Kind.SYMBOL && token.kind() != Token.Kind.END && !token.is("U");
    }

    /** The form {@code {states}{max}} inside the brackets. */
    private Property.Filter oldFilter() {
        Place place = tokens.next().place();
        Definition states = filterStates();
        require("}");
        String operator = "state";
        for (int count = 0; tokens.accept("{"); count++) {
            operator = count == 0 ? tokens.name().text() : tokens.name().text().equals(operator) ? operator : "range";
            require("}");
        }
        return new Property.Filter(operator, states, place);
    }

    private void require(String text) {
        if (!tokens.accept(text)) {
            throw unsupported();
        }
    }

    private InputException unsupported() {
        String word = tokens.at(Token.Kind.WORD) ? tokens.peek().text() : "";
        return unsupported(
                LONG_RUN.contains(word)
                        ? "long-run averages are"
                        : TEMPORAL.contains(word) ? "LTL beyond a single F or U is" : "this property is");
    }

    private InputException unsupported(String subject) {
        return Property.unsupported(tokens.peek().place(), subject);
    }
}
