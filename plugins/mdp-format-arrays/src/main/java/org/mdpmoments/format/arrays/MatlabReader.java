package org.mdpmoments.format.arrays;

import java.io.IOException;
import org.mdpmoments.format.arrays.file.ArrayFile;
import org.mdpmoments.format.arrays.file.MatlabFile;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.Source;

/** Reads the variables of a MATLAB file. */
public final class MatlabReader extends ArrayReader {
    public MatlabReader() {
        super("mat", "MATLAB variables, dense or sparse: a chain's matrix, or the MDP toolbox's P and R", "mat");
    }

    @Override
    ArrayFile open(Source source) throws IOException {
        return MatlabFile.open(source);
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Text.firstBytes(source, 7).equals("MATLAB ");
    }
}
