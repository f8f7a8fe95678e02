package org.mdpmoments.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mdpmoments.InputException;

/**
 * A value, or the exception that took its place, in Java's serialised form. Spark then moves only bytes, whichever
 * serialiser it is set to use.
 *
 * @param <T> the type of the value
 */
final class Parcel<T extends Serializable> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private final boolean failed;

    /** Kept, so that the tasks of an executor share one copy of the work. */
    private transient @Nullable Object contents;

    private Parcel(Serializable value, boolean failed) {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(buffer)) {
            out.writeObject(value);
        } catch (NotSerializableException e) {
            throw new InputException(
                    "this work cannot be sent to Spark, since " + e.getMessage() + " is not serialisable; use threads",
                    e);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "cannot serialise " + value.getClass().getName(), e);
        }
        bytes = buffer.toByteArray();
        this.failed = failed;
    }

    static <T extends Serializable> Parcel<T> of(T value) {
        return new Parcel<>(value, false);
    }

    static <T extends Serializable> Parcel<T> ofFailure(RuntimeException failure) {
        return new Parcel<>(failure, true);
    }

    /** Returns the value, or throws the exception. */
    @SuppressWarnings("unchecked") // The bytes were written from a T.
    synchronized T open() {
        if (contents == null) {
            try (ObjectInputStream in = new ApplicationInput(new ByteArrayInputStream(bytes))) {
                contents = in.readObject();
            } catch (IOException | ClassNotFoundException e) {
                throw new IllegalStateException("the driver and the executors do not have the same classes: " + e, e);
            }
        }
        if (failed) {
            throw (RuntimeException) contents;
        }
        return (T) contents;
    }

    /** Spark puts all of an application's jars in the thread's class loader. */
    private static final class ApplicationInput extends ObjectInputStream {
        ApplicationInput(InputStream in) throws IOException {
            super(in);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
            try {
                return Class.forName(
                        type.getName(), false, Thread.currentThread().getContextClassLoader());
            } catch (ClassNotFoundException e) {
                return super.resolveClass(type);
            }
        }
    }
}
