package org.mdpmoments.format.arrays;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;
import org.mdpmoments.io.Source;

/** The arrays of an {@code .npz} file, or the one array of an {@code .npy} file. Only those asked for are opened. */
final class NpzArchive implements Closeable {
    private static final int MAX_ARRAYS = 1000;

    private final String file;
    private final Map<String, NpyArray.Opener> arrays = new LinkedHashMap<>();
    private @Nullable ZipFile zip;
    private @Nullable Path copy;

    NpzArchive(Source source) throws IOException {
        file = source.name();
        try (InputStream in = source.open()) {
            if (opensWith(in, NpyArray.MAGIC)) {
                arrays.put("P", source::open);
                return;
            }
        }
        try {
            list(source);
        } catch (ZipException | IllegalArgumentException e) {
            close();
            throw new InputException(
                    file + ": it is no .npz or .npy file, or is cut short; pickles are never loaded", e);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static boolean opensWith(InputStream in, String magic) throws IOException {
        return new String(in.readNBytes(magic.length()), StandardCharsets.ISO_8859_1).equals(magic);
    }

    /** Only the directory at the end of a zip file shows that no array was cut off, and reading it takes a real file. */
    private void list(Source source) throws IOException {
        Path path = source.path().filter(Files::isRegularFile).orElse(null);
        if (path == null || !isZip(path)) {
            path = Files.createTempFile("mdp-", ".npz");
            copy = path;
            try (InputStream in = source.open();
                    OutputStream out = Files.newOutputStream(path)) {
                in.transferTo(out);
            }
        }
        ZipFile opened = new ZipFile(path.toFile());
        zip = opened;
        if (opened.size() > MAX_ARRAYS) {
            throw InputException.in(file, "it holds more than " + MAX_ARRAYS + " arrays");
        }
        for (ZipEntry entry : opened.stream().toList()) {
            String name = entry.getName().replaceFirst("\\.npy$", "");
            if (arrays.put(name, () -> checked(opened, entry)) != null) {
                throw InputException.in(file, "it holds two arrays named " + name);
            }
        }
    }

    private static boolean isZip(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return opensWith(in, "PK");
        }
    }

    /** ZipFile does not compare checksums by itself. */
    private static InputStream checked(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException(entry.getName() + " is damaged: its checksum is wrong");
                }
                return count;
            }
        };
    }

    String file() {
        return file;
    }

    List<String> names() {
        return List.copyOf(arrays.keySet());
    }

    NpyArray get(String name) throws IOException {
        NpyArray.Opener opener = arrays.get(name);
        if (opener == null) {
            throw InputException.in(
                    file,
                    String.valueOf(
                            InputException.unknown("array", name, names()).getMessage()));
        }
        return new NpyArray(file, name, opener);
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }
}
