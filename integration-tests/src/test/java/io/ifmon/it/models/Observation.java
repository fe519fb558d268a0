package io.ifmon.it.models;

import java.io.ByteArrayInputStream;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.BaseStream;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** Tells the state of an object as text, and may use the object up in doing so. */
final class Observation {
  private Observation() {}

  static String of(@Nullable Object object) {
    if (object instanceof Iterator<?> iterator) {
      List<Object> rest = new ArrayList<>();
      iterator.forEachRemaining(rest::add);
      return rest.toString();
    } else if (object instanceof BaseStream<?, ?> stream) {
      return of(stream.iterator());
    } else if (object instanceof ByteBuffer bytes) {
      byte[] all = new byte[bytes.capacity()];
      bytes.duplicate().clear().get(all);
      return bytes + of(all) + bytes.order();
    } else if (object instanceof Buffer buffer) {
      return buffer + "@" + buffer.position();
    } else if (object instanceof ByteArrayInputStream in) {
      return of(in.readAllBytes());
    } else if (object instanceof MessageDigest digest) {
      return of(digest.digest());
    } else if (object instanceof Checksum sum) {
      return Long.toString(sum.getValue());
    } else if (object instanceof Random random) {
      return Long.toString(random.nextLong());
    }
    // An identity hash differs between twins.
    return Arrays.deepToString(new @Nullable Object[] {object}).replaceAll("@\\p{XDigit}+", "");
  }
}
