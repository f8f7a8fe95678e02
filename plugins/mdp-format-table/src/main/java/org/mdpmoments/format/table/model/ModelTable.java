package org.mdpmoments.format.table.model;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.kit.Findings;
import org.mdpmoments.format.kit.outcome.OutcomeModel;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Shown;
import org.mdpmoments.format.table.cell.CellNames;
import org.mdpmoments.format.table.cell.Row;
import org.mdpmoments.format.table.layout.Header;
import org.mdpmoments.format.table.layout.MatrixLayout;
import org.mdpmoments.format.table.layout.Table;
import org.mdpmoments.format.table.layout.TableOptions;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;

/** Tells what kind of model a table holds, and reads it. */
public final class ModelTable {
    private ModelTable() {}

    public static LoadedModel read(Table table) throws IOException {
        Findings findings = table.findings;
        ReadOptions options = table.given();
        OutcomeCells cells = cells(table);
        Outcomes outcomes = cells.outcomes;
        if (outcomes.states.size() == 0 || (outcomes.size() == 0 && cells.startWeights.isEmpty())) {
            findings.throwErrors();
            throw findings.fatal("the table has a header but no rows with an outcome");
        }
        CellNames.warnOfLookalikes(outcomes.states, "states", findings);
        CellNames.warnOfLookalikes(outcomes.actions, "actions", findings);
        boolean decided =
                options.steps() || options.value(OutcomeOptions.STATE_REWARDS).isPresent();
        if (!outcomes.payoffs.isEmpty() && outcomes.size() > 0 && cells.amounts.size() == 1 && !decided) {
            throw findings.fatal("the column of " + outcomes.payoffs.get(0).name + "s is empty; fill it in, or give "
                    + OptionName.of("steps") + " to count steps");
        }
        return OutcomeModel.load(cells.parse(), options, Map.of());
    }

    /** Reads a matrix that goes with a model. */
    public static Outcomes readMatrix(Table table) {
        MatrixLayout layout =
                MatrixLayout.find(table).orElseThrow(() -> table.findings.fatal("found no square matrix"));
        return new MatrixReader(table, layout).read().parse();
    }

    private static OutcomeCells cells(Table table) {
        Findings findings = table.findings;
        if (table.head.isEmpty()) {
            throw findings.fatal("the file is empty");
        }
        TableOptions options = table.options;
        Optional<Header> header = table.header();
        boolean saysMatrix = OutcomeOptions.matrixOfRates(options.given()).isPresent();
        boolean ofOutcomes = header.filter(found -> found.clearColumns() > 1 || found.isComplete())
                .isPresent();
        Optional<PathReader> paths = ofOutcomes ? Optional.empty() : PathReader.of(table);
        if (paths.isPresent()) {
            return paths.get().read();
        }
        boolean mayBeList = header.filter(found -> !MatrixLayout.headsItsStates(table, found.row()))
                .isPresent();
        if (mayBeList && header.get().isOfObservations()) {
            return ObservationReader.read(table, header.get());
        }
        if (saysMatrix
                ? ofOutcomes && mayBeList
                : ofOutcomes || (header.isPresent() && !options.headings().isEmpty())) {
            return OutcomeReader.read(table, header.get());
        }
        Optional<Table> melted = LifeTable.melt(table);
        if (melted.isPresent()) {
            return OutcomeReader.read(melted.get(), new Header(melted.get().head.get(0), options));
        }
        options.noteColumnsOutside(Set.of(), "a matrix");
        return new MatrixReader(table, MatrixLayout.find(table).orElseThrow(() -> unknownLayout(table))).read();
    }

    private static InputException unknownLayout(Table table) {
        Row top = table.head.get(0);
        String remedy = MatrixLayout.isMatrix(table) && top.texts().skip(1).allMatch(MatrixLayout::isValue)
                ? "which for a matrix that is not square names the state of each column"
                : "or name the columns with " + OptionName.of(TableOptions.COLUMNS, "state=HEADING,next=HEADING,...");
        return table.findings.fatal(
                top.line(),
                "found neither a header such as state,action,next,probability,reward or id,time,state nor a square matrix; the first row has "
                        + Shown.list(top.texts().toList()) + "; add a header, " + remedy);
    }
}
