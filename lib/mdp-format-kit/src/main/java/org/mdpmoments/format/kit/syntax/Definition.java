package org.mdpmoments.format.kit.syntax;

import org.mdpmoments.format.kit.expression.Expr;

/** What a name stands for. It is worked out when the name is first used, so the order of declarations is free. */
@FunctionalInterface
public interface Definition {
    Expr bind();
}
