package org.mdpmoments.format.arrays;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.mdpmoments.InputException;
import org.mdpmoments.OptionName;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.json.GymnasiumModel;
import org.mdpmoments.format.arrays.json.JsonArrays;
import org.mdpmoments.format.arrays.model.ArrayModel;
import org.mdpmoments.format.kit.outcome.OutcomeModel;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.FormatOption;
import org.mdpmoments.io.LoadedModel;
import org.mdpmoments.io.ReadOptions;
import org.mdpmoments.io.Source;

/** Reads JSON that is no JANI: Gymnasium's {@code env.unwrapped.P}, or a matrix as nested lists or objects. */
public final class GymnasiumReader extends ArrayReader {
    public GymnasiumReader() {
        super(
                "gymnasium",
                "JSON: Gymnasium's env.unwrapped.P, where done ends the run, or matrices as nested lists or objects",
                "json");
    }

    @Override
    ArrayFile open(Source source) throws IOException {
        return JsonArrays.open(source);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        String opening = opening(source);
        // JANI has no key that is a number, and no list of lists at the top. NumPy prints lists without commas.
        return (opening.matches("(\\{\"?[0-9]+\"?:|\\[)[\\[{].*|\\{\"[^\"]*\":\\{\"[^\"]*\":\\[\\[[0-9].*")
                        || JsonArrays.opensLists(opening)
                        || JsonArrays.opensObjects(opening))
                && !opening.matches("\\[\\[[^,\\[]*]\\[.*|\\[\\[[-+.\\de]{200}.*");
    }

    private static String opening(Source source) throws IOException {
        // This leaves the ASCII of any Unicode encoding.
        return Text.firstBytes(source, 1 << 12).replaceAll("[^!-~]", "");
    }

    @Override
    public LoadedModel read(Source source, ReadOptions options) throws IOException {
        String opening = opening(source);
        if (JsonArrays.opensLists(opening)) {
            return super.read(source, options);
        }
        for (FormatOption option : List.of(ArrayModel.AXES, ArrayModel.TRANSITIONS)) {
            if (options.value(option.name()).isPresent()) {
                throw InputException.in(source.name(), OptionName.of(option.name()) + " applies only to nested lists");
            }
        }
        try {
            return JsonArrays.opensObjects(opening)
                    ? OutcomeModel.load(JsonArrays.readObjects(source, options), options, Map.of())
                    : GymnasiumModel.read(source, options);
        } catch (InputException e) {
            if (recognises(source)) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + "\nit was read as Gymnasium's table; for a JANI model, give "
                            + OptionName.of("format", "jani"),
                    e);
        }
    }
}
