package org.mdpmoments.format.table;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.kit.outcome.Outcomes;
import org.mdpmoments.format.kit.outcome.Payoff;
import org.mdpmoments.format.kit.outcome.SideFormat;
import org.mdpmoments.format.table.file.TableFiles;
import org.mdpmoments.format.table.layout.TableKind;
import org.mdpmoments.format.table.model.ModelTable;
import org.mdpmoments.format.table.model.StateRewards;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads the rewards or fertilities that go with a model from a table. */
public final class SideTables implements SideFormat {
    public SideTables() {}

    @Override
    public int claim(Source source) {
        return 1;
    }

    @Override
    public Outcomes matrix(Source source, ReadOptions options) throws IOException {
        return TableFiles.read(source, TableKind.SIDE_MATRIX, options, ModelTable::readMatrix);
    }

    @Override
    public List<Payoff> stateRewards(Source source, Outcomes model, ReadOptions options) throws IOException {
        return TableFiles.read(source, TableKind.STATE_REWARDS, options, table -> StateRewards.read(table, model));
    }
}
