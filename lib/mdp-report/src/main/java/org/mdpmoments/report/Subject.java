package org.mdpmoments.report;

import java.util.Optional;
import org.mdpmoments.frontier.VarianceSources;
import org.mdpmoments.model.Policy;
import org.mdpmoments.sim.Simulation;
import org.mdpmoments.solve.Moments;

/** A policy with a finite return that the page describes in full: one, or two where they are compared. */
record Subject(
        String label,
        Policy policy,
        Moments moments,
        Optional<Simulation> simulation,
        Optional<VarianceSources> sources) {}
