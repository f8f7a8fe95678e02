package org.mdpmoments.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/** Bytes that can be read again: the first few megabytes in memory, and any more in a temporary file. */
final class Spool {
    static final long MAX_BYTES = 1L << 30;

    private static final int IN_MEMORY = 8 << 20;

    private final byte[] head;
    // Has no name in the file system; its space is freed when the spool is collected or the process ends.
    private final @Nullable FileChannel tail;

    Spool(byte[] bytes) {
        this(bytes, null);
    }

    private Spool(byte[] head, @Nullable FileChannel tail) {
        this.head = head;
        this.tail = tail;
    }

    static Spool of(String name, InputStream in, long limit) throws IOException {
        byte[] head = in.readNBytes(IN_MEMORY);
        if (head.length < IN_MEMORY) {
            return new Spool(head);
        }
        FileChannel tail = FileChannel.open(
                Files.createTempFile("mdp-input", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            byte[] block = new byte[1 << 16];
            long total = head.length;
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                total += count;
                if (total > limit) {
                    throw InputException.in(
                            name,
                            "it is longer than the limit of " + (limit >> 20)
                                    + " MiB for standard input and pipes; save it as a file");
                }
                ByteBuffer pending = ByteBuffer.wrap(block, 0, count);
                while (pending.hasRemaining()) {
                    tail.write(pending);
                }
            }
        } catch (IOException | RuntimeException e) {
            tail.close();
            throw e;
        }
        return new Spool(head, tail);
    }

    InputStream open() {
        InputStream first = new ByteArrayInputStream(head);
        return tail == null ? first : new SequenceInputStream(first, new Tail(tail));
    }

    /** Reads by position, so that several streams can be open at once. */
    private static final class Tail extends InputStream {
        private final FileChannel file;
        private long position;

        Tail(FileChannel file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = file.read(ByteBuffer.wrap(into, offset, length), position);
            position += Math.max(count, 0);
            return count;
        }
    }
}
