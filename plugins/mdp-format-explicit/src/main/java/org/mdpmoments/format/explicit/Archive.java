package org.mdpmoments.format.explicit;

import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdpmoments.io.Source;

/** A tar archive, read file by file. As a stream, it gives the bytes of the current file. */
final class Archive extends InputStream {
    private static final int MAX_EXTENDED_HEADER = 1 << 16;
    private static final int MAX_HEADERS = 100_000;
    private static final int MAX_TRAILER = 1 << 24;
    private static final Pattern PAX_RECORD = Pattern.compile("(?m)^[0-9]+ (?:path=(.*)|size=([0-9]{1,18}))$");

    private final InputStream in;
    private TarHeader current = new TarHeader("", 0, TarHeader.FILE);
    private long unread;
    private int headers;

    Archive(Source source) throws IOException {
        in = source.open();
    }

    /** The text of an archive that holds one file. */
    static Reader textOfOnlyFile(Source source) throws IOException {
        Archive archive = new Archive(source);
        InputStream content = new FilterInputStream(archive) {
            private int files;

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = archive.read(bytes, offset, length);
                while (count < 0 && files < 2) {
                    if (archive.next() != (files++ == 0)) {
                        throw new IOException("the archive has to hold exactly one file");
                    }
                    count = archive.read(bytes, offset, length);
                }
                return count;
            }
        };
        return new InputStreamReader(content, StandardCharsets.UTF_8);
    }

    /** Moves to the next ordinary file. At the end, checks that the archive is whole. */
    boolean next() throws IOException {
        Optional<String> longName = Optional.empty();
        long largeSize = -1;
        while (nextHeader()) {
            switch (current.type()) {
                case TarHeader.FILE, '7' -> {
                    String name = longName.orElse(current.name()).replaceFirst("^\\.?/", "");
                    enter(new TarHeader(name, largeSize < 0 ? current.size() : largeSize, TarHeader.FILE));
                    return true;
                }
                case 'L' -> longName = Optional.of(extendedHeader());
                case 'x' -> {
                    for (Matcher field = PAX_RECORD.matcher(extendedHeader()); field.find(); ) {
                        longName = field.group(1) == null ? longName : Optional.of(field.group(1));
                        largeSize = field.group(2) == null ? largeSize : Long.parseLong(field.group(2));
                    }
                }
                case '5', 'g' -> {
                    extendedHeader();
                    longName = Optional.empty();
                    largeSize = -1;
                }
                default -> throw new IOException("the archive may hold only ordinary files and folders");
            }
        }
        return false;
    }

    private boolean nextHeader() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        exactly(current.padding());
        // An archive cut between two files would pass for one that leaves the rest out, so its end mark is required.
        byte[] block = exactly(TarHeader.BYTES);
        if (Arrays.equals(block, new byte[TarHeader.BYTES])) {
            // Reading to the end makes gzip and xz compare their checksums.
            if (in.readNBytes(MAX_TRAILER).length == MAX_TRAILER) {
                throw new IOException("the archive goes on far past its end");
            }
            enter(new TarHeader("", 0, TarHeader.FILE));
            return false;
        }
        if (++headers > MAX_HEADERS) {
            throw new IOException("the archive holds more than " + MAX_HEADERS + " files");
        }
        enter(TarHeader.parse(block));
        return true;
    }

    private void enter(TarHeader header) {
        current = header;
        unread = header.size();
    }

    private String extendedHeader() throws IOException {
        if (unread > MAX_EXTENDED_HEADER) {
            throw TarHeader.damaged();
        }
        byte[] bytes = readAllBytes();
        return TarHeader.text(bytes, 0, bytes.length);
    }

    private byte[] exactly(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw endsEarly();
        }
        return bytes;
    }

    private static EOFException endsEarly() {
        return new EOFException("the archive ends too early");
    }

    String name() {
        return current.name();
    }

    long size() {
        return current.size();
    }

    @Override
    public int read() throws IOException {
        byte[] one = readNBytes(1);
        return one.length == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (unread == 0) {
            return length == 0 ? 0 : -1;
        }
        int count = in.read(bytes, offset, (int) Math.min(length, unread));
        if (count < 0) {
            throw endsEarly();
        }
        unread -= count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
