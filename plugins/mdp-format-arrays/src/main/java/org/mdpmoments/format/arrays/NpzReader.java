package org.mdpmoments.format.arrays;

import java.io.IOException;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.NpzArchive;
import org.mdpmoments.io.Source;

/** Reads NumPy's arrays, as the MDP toolbox and QuantEcon lay them out, and SciPy's sparse matrices. */
public final class NpzReader extends ArrayReader {
    public NpzReader() {
        super(
                "npz",
                "NumPy arrays and SciPy sparse matrices: the MDP toolbox's P and R, QuantEcon's Q and R, or a chain's matrix",
                "npz",
                "npy");
    }

    @Override
    public ArrayFile open(Source source) throws IOException {
        return NpzArchive.open(source);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return NpzArchive.recognises(source);
    }
}
