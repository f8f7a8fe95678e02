package org.mdpmoments.format.arrays.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;

/** An array of numbers, of which only those that are not 0 are visited. */
public abstract class NumberArray {
    public final String name;
    public final List<Integer> shape = new ArrayList<>();

    final ArrayFile owner;

    /** Whether the first axis changes fastest in storage. */
    boolean fortran;

    /** Is shown an element, by its place in storage. */
    @FunctionalInterface
    public interface Visitor {
        void visit(long position, long bits);
    }

    NumberArray(ArrayFile owner, String name) {
        this.owner = owner;
        this.name = name;
    }

    public abstract NumberType type();

    /** Visits the elements whose bits are not all 0, in the order of storage. */
    public abstract void forEachNonZero(Visitor visitor) throws IOException;

    public final long size() {
        return product(shape);
    }

    /** How far apart in storage neighbours along the axis are. */
    public final long stride(int axis) {
        return product(fortran ? shape.subList(0, axis) : shape.subList(axis + 1, shape.size()));
    }

    private static long product(List<Integer> lengths) {
        return lengths.stream().mapToLong(Integer::longValue).reduce(1, Math::multiplyExact);
    }

    /** The bits of all elements, in the order of storage. */
    public final long[] readAll() throws IOException {
        owner.findings.requireMemory(size(), 2 * Long.BYTES);
        long[] all = new long[(int) size()];
        forEachNonZero((position, bits) -> all[(int) position] = bits);
        return all;
    }

    public final String shapeText() {
        return shape.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    }

    /** The element at this place in storage, as the file's users would index it. */
    public final String elementText(long position) {
        return IntStream.range(0, shape.size())
                .mapToObj(axis -> Long.toString(position / stride(axis) % shape.get(axis) + owner.firstNumber))
                .collect(Collectors.joining(", ", name + "[", "]"));
    }

    public final InputException error(String cause) {
        return owner.findings.fatal("the array " + name + " " + cause);
    }
}
