package org.mdpmoments.app.output;

/** TRANSITIONAL. */
public final class Words extends org.mdpmoments.report.text.Words {
    private Words() {}
}
