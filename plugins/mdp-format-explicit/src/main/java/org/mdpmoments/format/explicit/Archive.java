package org.mdpmoments.format.explicit;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.mdpmoments.InputException;
import org.mdpmoments.io.Source;

/** Reads a tar archive file by file. A header may take only so many bytes, so that a false one cannot fill the memory. */
final class Archive implements Closeable {
    private static final int MAX_HEADER = 1 << 16;
    private static final int MAX_FILES = 100_000;
    private static final int MAX_PADDING = 1 << 24;
    private static final int RECORD = 512;

    private final String file;
    private final Metered in;
    private final TarArchiveInputStream tar;
    private String name = "";
    private long size;
    private long endOfData;
    private int files;

    private static final class Metered extends FilterInputStream {
        long position;
        long limit;

        Metered(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (position > limit) {
                throw new IOException("a header of the archive, or what follows its end, is too long");
            }
            int count = in.read(bytes, offset, length);
            position += Math.max(count, 0);
            return count;
        }

        @Override
        public long skip(long count) throws IOException {
            return Math.max(0, read(new byte[(int) Math.min(count, MAX_HEADER)]));
        }

        @Override
        public boolean markSupported() {
            return false;
        }
    }

    Archive(Source source) throws IOException {
        file = source.name();
        in = new Metered(source.open());
        tar = new TarArchiveInputStream(in, RECORD, RECORD, "UTF-8");
    }

    /** The text of an archive's first file. Closing it before its end closes the archive. */
    static Reader textOfFirstFile(Source source) throws IOException {
        Archive archive = new Archive(source);
        try {
            archive.next();
        } catch (IOException | InputException e) {
            archive.close();
            throw e;
        }
        InputStream content = new FilterInputStream(archive.tar) {
            private boolean ended;

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = ended ? -1 : in.read(bytes, offset, length);
                if (count < 0 && !ended) {
                    ended = true;
                    if (archive.next()) {
                        throw new IOException("the archive holds more than one file");
                    }
                }
                return count;
            }
        };
        return new InputStreamReader(content, StandardCharsets.UTF_8);
    }

    /** Moves to the next file. At the end, checks that the archive is whole. */
    boolean next() throws IOException {
        while (true) {
            in.limit = endOfData + MAX_HEADER;
            TarArchiveEntry entry;
            try {
                entry = tar.getNextEntry();
            } catch (IllegalArgumentException e) {
                throw new IOException("the archive is damaged", e);
            }
            if (entry == null) {
                requireEnd();
                return false;
            }
            if (++files > MAX_FILES || entry.isSparse() || entry.isLink() || entry.isSymbolicLink()) {
                throw InputException.in(
                        file, "the archive may hold at most " + MAX_FILES + " files, and no links or sparse files");
            }
            name = entry.getName().replaceFirst("^\\.?/", "");
            size = entry.isDirectory() ? 0 : entry.getSize();
            endOfData = in.position + Math.min(size, Long.MAX_VALUE / 2);
            in.limit = endOfData;
            if (!entry.isDirectory()) {
                return true;
            }
        }
    }

    /** An archive cut between two files would pass for one that leaves the rest out. Reading on checks gzip's sum too. */
    private void requireEnd() throws IOException {
        in.limit = endOfData + MAX_PADDING;
        in.transferTo(OutputStream.nullOutputStream());
        if (in.position < (endOfData + RECORD - 1) / RECORD * RECORD + RECORD) {
            throw new EOFException("the archive ends too early");
        }
    }

    String name() {
        return name;
    }

    long size() {
        return size;
    }

    /** The bytes of the current file. */
    InputStream content() {
        return tar;
    }

    @Override
    public void close() throws IOException {
        tar.close();
    }
}
