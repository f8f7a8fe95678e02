package org.mdpmoments.format.arrays;

import java.io.IOException;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.MatrixMarket;
import org.mdpmoments.io.Source;

/** Reads a chain's matrix in the MatrixMarket format. */
public final class MatrixMarketReader extends ArrayReader {
    public MatrixMarketReader() {
        super("mtx", "a chain's matrix in the MatrixMarket format", "mtx");
    }

    @Override
    ArrayFile open(Source source) throws IOException {
        return MatrixMarket.open(source);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return MatrixMarket.recognises(source);
    }
}
