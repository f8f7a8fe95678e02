package org.mdpmoments.format.explicit.umb;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mdpmoments.InputException;
import org.mdpmoments.Progress;
import org.mdpmoments.format.explicit.input.Archive;
import org.mdpmoments.io.Source;
import org.mdpmoments.numerics.store.IntList;

/** The files that are wanted from a UMB archive, each with its decoder, read in one pass in whatever order they come. */
final class UmbParts {
    private static final int MAX_STRING = 10_000;

    private final String file;
    private final Map<String, Decoder> decoders = new HashMap<>();
    private final Set<String> found = new HashSet<>();

    @FunctionalInterface
    interface Decoder {
        void read(UmbEntry entry) throws IOException;
    }

    UmbParts(String file) {
        this.file = file;
    }

    void want(String name, Decoder decoder) {
        decoders.put(name, decoder);
    }

    boolean has(String name) {
        return found.contains(name);
    }

    /** Wants the strings of a folder. Once the archive is read, the result gives them, or none if it has none. */
    Supplier<List<String>> wantStrings(String folder, int count) {
        IntList offsets = new IntList();
        Supplier<byte[]> text = wantBytes(folder + "strings.bin", (long) MAX_STRING * count);
        want(folder + "string-mapping.bin", entry -> entry.offsets(count, -1, offsets));
        return () -> {
            byte[] bytes = text.get();
            if (offsets.getOrZero(count) != bytes.length) {
                throw InputException.in(file, folder + "string-mapping.bin does not fit " + folder + "strings.bin");
            }
            return IntStream.range(0, offsets.size() - 1)
                    .mapToObj(i -> new String(
                            bytes,
                            offsets.getOrZero(i),
                            offsets.getOrZero(i + 1) - offsets.getOrZero(i),
                            StandardCharsets.UTF_8))
                    .toList();
        };
    }

    Supplier<byte[]> wantBytes(String name, long most) {
        List<byte[]> content = new ArrayList<>();
        want(name, entry -> content.add(entry.bytes(most)));
        return () -> content.isEmpty() ? new byte[0] : content.get(0);
    }

    /** Reads the wanted files. The others together may have only so many bytes, so that skipping them ends. */
    void read(Source source, long mostSkipped, Progress progress) throws IOException {
        long allowance = mostSkipped;
        try (Archive archive = new Archive(source)) {
            UmbEntry entry = new UmbEntry(file, archive);
            while (archive.next()) {
                Decoder decoder = decoders.get(archive.name());
                if (decoder == null) {
                    allowance -= archive.size();
                    if (allowance < 0) {
                        throw entry.error(
                                "takes the files of the archive that the model does not use past the limit of "
                                        + (mostSkipped >> 20) + " MB");
                    }
                } else if (found.add(archive.name())) {
                    progress.report("reading " + file, found.size(), decoders.size());
                    decoder.read(entry);
                } else {
                    throw entry.error("is in the archive twice");
                }
            }
        }
    }
}
