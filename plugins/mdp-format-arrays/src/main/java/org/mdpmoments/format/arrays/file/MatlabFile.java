package org.mdpmoments.format.arrays.file;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.mdpmoments.InputException;
import org.mdpmoments.LimitException;
import org.mdpmoments.Rational;
import org.mdpmoments.format.kit.text.Text;
import org.mdpmoments.io.Source;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Opens a MATLAB file of versions 5 to 7 with the MAT File Library. The field of a struct is named as in
 * {@code model.P}, and a cell array of like matrices, which the MDP toolbox uses for actions, is a third axis.
 */
public final class MatlabFile {
    private static final int HEAP_SHARE = 4;
    private static final int HEADER = 128;
    private static final int TAG = 8;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    private MatlabFile() {}

    /** A small file can announce, or unpack to, any size. */
    private static final class Budget implements BufferAllocator {
        private long left = Runtime.getRuntime().maxMemory() / HEAP_SHARE;

        @Override
        public ByteBuffer allocate(int bytes) {
            left -= bytes;
            if (left < 0) {
                throw new LimitException(
                        "the MATLAB file's variables take more than a quarter of the memory that Java may use");
            }
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            left += buffer.capacity();
        }
    }

    public static ArrayFile open(Source source) throws IOException {
        ArrayFile file = new ArrayFile(source, 1);
        if (!Text.firstBytes(source, 10).equals("MATLAB 5.0")) {
            throw file.findings.fatal(
                    "only MATLAB's binary formats 5 to 7 are read; save it as save('model.mat', 'P', '-v7')");
        }
        decode(source, file).getEntries().forEach(entry -> list(file, entry.getName(), entry.getValue()));
        return file;
    }

    private static MatFile decode(Source source, ArrayFile file) {
        try (InputStream in = source.open()) {
            return Mat5.newReader(Sources.wrap(whole(in.readAllBytes())))
                    .setBufferAllocator(new Budget())
                    .disableSubsystemProcessing()
                    .readMat();
        } catch (LimitException | InputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw damaged(file, e);
        }
    }

    /** The library stops in silence at a variable that is cut short, and reads no packed one up to its checksum. */
    private static byte[] whole(byte[] bytes) throws IOException {
        ByteBuffer tags =
                ByteBuffer.wrap(bytes).order(bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        for (int at = HEADER; at < bytes.length; ) {
            int size = tags.getInt(at + Integer.BYTES);
            Objects.checkFromIndexSize(at + TAG, size, bytes.length);
            boolean packed = tags.getInt(at) == COMPRESSED;
            InputStream stored = new ByteArrayInputStream(bytes, at + TAG, size);
            try (InputStream in = packed ? new BufferedInputStream(new InflaterInputStream(stored)) : stored) {
                checkSizes(in, tags.order());
            }
            at += TAG + (packed ? size : (size + TAG - 1) / TAG * TAG);
        }
        return bytes;
    }

    /** Reads a variable to its end. The library would print a warning at a matrix of 2 GB or more, which none can be. */
    private static void checkSizes(InputStream in, ByteOrder order) throws IOException {
        ByteBuffer tag = ByteBuffer.allocate(TAG).order(order);
        while (in.readNBytes(tag.array(), 0, TAG) == TAG) {
            // A small element has its size in the upper half of its type, and its data in the tag.
            int size = tag.getInt(0) >>> Short.SIZE == 0 ? tag.getInt(Integer.BYTES) : 0;
            if (size < 0) {
                throw new IOException("an element announces 2 GB or more");
            }
            // A matrix consists of further elements.
            if (tag.getInt(0) != MATRIX) {
                in.skipNBytes(size);
                in.readNBytes(-size & (TAG - 1));
            }
        }
    }

    private static InputException damaged(ArrayFile file, Throwable cause) {
        return new InputException(file.findings.file() + ": the MATLAB file is damaged or cut short", cause);
    }

    private static void list(ArrayFile file, String name, Array array) {
        if (array.getNumElements() == 0 && !(array instanceof Sparse)) {
            return;
        }
        if (array instanceof Matrix matrix) {
            file.add(name, () -> stack(file, name, List.of(matrix)));
        } else if (array instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> list(file, name + "." + field, struct.get(field)));
        } else if (array instanceof Cell cell) {
            List<Array> items = IntStream.range(0, cell.getNumElements())
                    .<Array>mapToObj(cell::get)
                    .toList();
            if (items.stream().allMatch(Matrix.class::isInstance)) {
                List<Matrix> layers = items.stream().map(Matrix.class::cast).toList();
                file.add(name, () -> stack(file, name, layers));
            } else if (ArrayFile.namesStates(name)
                    && file.stateNames.isEmpty()
                    && items.stream().allMatch(Char.class::isInstance)) {
                items.forEach(item -> file.stateNames.add(((Char) item).getString()));
            }
        }
    }

    private static NumberArray stack(ArrayFile file, String name, List<Matrix> layers) {
        int[] dimensions = layers.get(0).getDimensions();
        List<Integer> shape = new ArrayList<>(Arrays.stream(dimensions).boxed().toList());
        if (layers.size() > 1) {
            shape.add(layers.size());
        }
        ListedArray stacked = new ListedArray(file, name, shape);
        for (int i = 0; i < layers.size(); i++) {
            if (layers.get(i).isComplex() || !Arrays.equals(layers.get(i).getDimensions(), dimensions)) {
                throw stacked.error("has complex numbers, or matrices of different sizes");
            }
            try {
                copy(layers.get(i), stacked, i * (stacked.size() / layers.size()));
            } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
                throw damaged(file, e);
            }
        }
        return stacked;
    }

    private static void copy(Matrix matrix, ListedArray to, long offset) {
        boolean single = matrix.getType() == MatlabType.Single;
        Dtype type = Dtype.of(single ? "f4" : "f8").orElseThrow();
        if (matrix instanceof Sparse sparse) {
            int rows = matrix.getNumRows();
            sparse.forEach((row, column, real, imaginary) -> to.add(
                    offset + Objects.checkIndex(row, rows) + (long) column * rows,
                    type,
                    Double.doubleToLongBits(real)));
            return;
        }
        for (int at = 0; at < matrix.getNumElements(); at++) {
            if (matrix.getType() == MatlabType.Int64) {
                to.add(offset + at, Rational.of(matrix.getLong(at)));
            } else if (matrix.getType() == MatlabType.UInt64) {
                to.add(offset + at, Rational.parse(Long.toUnsignedString(matrix.getLong(at))));
            } else if (matrix.getDouble(at) != 0) {
                long bits = single
                        ? Integer.toUnsignedLong(Float.floatToIntBits(matrix.getFloat(at)))
                        : Double.doubleToLongBits(matrix.getDouble(at));
                to.add(offset + at, type, bits);
            }
        }
    }
}
