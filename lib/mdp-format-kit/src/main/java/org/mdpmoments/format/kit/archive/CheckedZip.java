package org.mdpmoments.format.kit.archive;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.mdpmoments.io.Source;

/** A zip archive whose parts are held against their checksums, which {@link ZipFile} does not do by itself. */
public final class CheckedZip implements Closeable {
    private final ZipFile zip;
    private final long packedSize;

    private CheckedZip(Path file, int mode) throws IOException {
        packedSize = Files.size(file);
        zip = new ZipFile(file.toFile(), mode);
    }

    /**
     * Opens the archive. Its directory is at its end, so a pipe or a packed file is first copied.
     *
     * @throws ZipException if it is no zip archive, or is cut short
     */
    public static CheckedZip open(Source source) throws IOException {
        Optional<Path> file = source.path().filter(Files::isRegularFile);
        if (file.isPresent()) {
            try (InputStream in = Files.newInputStream(file.get())) {
                if (in.read() == 'P' && in.read() == 'K') {
                    return new CheckedZip(file.get(), ZipFile.OPEN_READ);
                }
            }
        }
        Path copy = Files.createTempFile("mdp-", ".zip");
        try {
            try (InputStream in = source.open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new CheckedZip(copy, ZipFile.OPEN_READ | ZipFile.OPEN_DELETE);
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    public long packedSize() {
        return packedSize;
    }

    public List<String> names() {
        return zip.stream().map(ZipEntry::getName).toList();
    }

    public boolean has(String name) {
        return zip.getEntry(name) != null;
    }

    /** A part that the archive {@link #has}. Reading to its end throws a {@link ZipException} if it has changed. */
    public InputStream part(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException(name + " is damaged: its checksum is wrong");
                }
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
