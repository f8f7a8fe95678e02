package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.util.List;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.model.ArrayModel;
import org.mdpmoments.format.kit.outcome.OutcomeOptions;
import org.mdpmoments.format.kit.text.NamedFormat;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** A format whose files hold named arrays. */
public abstract class ArrayReader extends NamedFormat.Reader {
    ArrayReader(String id, String description, String... extensions) {
        super(id, description, OutcomeOptions.after(List.of(ArrayModel.AXES, ArrayModel.TRANSITIONS)), extensions);
    }

    abstract ArrayFile open(Source source) throws IOException;

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        try (ArrayFile file = open(source)) {
            return ArrayModel.read(file, options);
        }
    }
}
