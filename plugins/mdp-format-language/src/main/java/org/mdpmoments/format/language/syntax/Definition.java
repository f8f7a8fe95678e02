package org.mdpmoments.format.language.syntax;

import org.mdpmoments.format.language.expr.Expr;

/** What a name stands for. It is worked out when the name is first used, so the order of declarations is free. */
@FunctionalInterface
public interface Definition {
    Expr bind();
}
