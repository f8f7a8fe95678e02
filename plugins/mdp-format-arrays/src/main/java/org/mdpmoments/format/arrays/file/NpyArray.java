package org.mdpmoments.format.arrays.file;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One array in NumPy's {@code .npy} format, versions 1 to 3. Only its header is kept; its elements are streamed. */
final class NpyArray extends NumberArray {
    static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER = 10_000;
    private static final long MAX_BYTES = 1L << 32;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([^'\"]*)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([0-9L, ]*)\\)");

    private final Dtype type;
    private final Opener opener;
    private long size = 1;

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    NpyArray(ArrayFile owner, String name, Opener opener) throws IOException {
        super(owner, name);
        this.opener = opener;
        String header;
        try (InputStream in = opener.open()) {
            header = readHeader(in);
        }
        type = dtype(Objects.requireNonNullElse(field(TYPE, header).group(1), "records"));
        fortran = field(ORDER, header).group(1).equals("True");
        for (String length : field(SHAPE, header).group(1).split("[L, ]+", -1)) {
            if (!length.isEmpty()) {
                addAxis(new BigInteger(length));
            }
        }
    }

    private String readHeader(InputStream in) throws IOException {
        String opening = new String(in.readNBytes(MAGIC.length() + 2), StandardCharsets.ISO_8859_1);
        if (!opening.matches(MAGIC + "[\\x01-\\x03]\\x00")) {
            throw error("is not in NumPy's .npy format, version 1 to 3");
        }
        byte[] length = Arrays.copyOf(in.readNBytes(opening.charAt(MAGIC.length()) == 1 ? 2 : 4), Long.BYTES);
        long bytes = ByteBuffer.wrap(length).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (bytes > MAX_HEADER) {
            throw error("has a header past the limit of " + MAX_HEADER + " bytes");
        }
        return new String(in.readNBytes((int) bytes), StandardCharsets.ISO_8859_1);
    }

    private Matcher field(Pattern pattern, String header) {
        Matcher field = pattern.matcher(header);
        if (!field.find()) {
            throw error("has a damaged header");
        }
        return field;
    }

    private Dtype dtype(String description) {
        if (description.matches(".?O.*")) {
            throw error("holds pickled Python objects, which are never loaded; save plain arrays of numbers, and"
                    + " sparse matrices as np.array([m.toarray() for m in " + name + "])");
        }
        String shown = description.replaceAll("[^ -~]", "?");
        String advice = "supported are bool, integers and floats of up to 64 bits, so save it with .astype(float)";
        return Dtype.of(description).orElseThrow(() -> error("has the dtype " + shown + "; " + advice));
    }

    private void addAxis(BigInteger length) {
        if (length.signum() == 0) {
            throw error("is empty");
        }
        size *= length.min(BigInteger.valueOf(MAX_BYTES)).longValue();
        if (size > Integer.MAX_VALUE || size * type.bytes() > MAX_BYTES) {
            throw error("is past the limit of 4 GiB and " + Integer.MAX_VALUE
                    + " elements; SciPy's save_npz keeps a matrix sparse");
        }
        shape.add(length.intValue());
    }

    @Override
    public NumberType type() {
        return type;
    }

    @Override
    public void forEachNonZero(Visitor visitor) throws IOException {
        try (InputStream in = opener.open()) {
            readHeader(in);
            ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(type.order());
            int position = 0;
            while (position < size) {
                int wanted = (int) Math.min(buffer.capacity(), (size - position) * type.bytes());
                if (in.readNBytes(buffer.array(), 0, wanted) < wanted) {
                    throw error("has less data than its shape " + shapeText() + " calls for");
                }
                for (buffer.clear().limit(wanted); buffer.hasRemaining(); position++) {
                    long bits = type.read(buffer);
                    if (bits != 0) {
                        visitor.visit(position, bits);
                    }
                }
            }
            if (in.read(buffer.array()) >= 0) {
                throw error("has more data than its shape " + shapeText() + " calls for");
            }
        }
    }
}
