package io.ifmon.agent.summary;

import io.ifmon.agent.bytecode.Code;
import io.ifmon.runtime.program.Numbers;
import io.ifmon.runtime.program.Program;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds methods in the attribute. Whatever is wrong with it only makes this find nothing. */
final class Decoder {
  private final byte[] bytes;

  /** Where each method's summary starts, by the digest of its code. */
  private final Map<Long, Integer> methods = new HashMap<>();

  Decoder(byte[] bytes) {
    this.bytes = bytes;
    ByteBuffer header = ByteBuffer.wrap(bytes);
    if (bytes.length < Format.HEADER
        || header.getShort() != Format.VERSION
        || header.getInt() != Format.checksum(bytes)) {
      return;
    }
    try {
      for (Numbers.Reader in = new Numbers.Reader(bytes, Format.HEADER); in.at < bytes.length; ) {
        methods.put(in.next(), in.skipSized());
      }
    } catch (IndexOutOfBoundsException damaged) {
      methods.clear();
    }
  }

  /**
   * Completes a freshly translated program from the attribute. Null, with the program as it was, if
   * the method has no summary, or one that is stale or damaged.
   */
  @Nullable StoredMethod complete(Code code, Program program) {
    Integer start = methods.isEmpty() ? null : methods.get(Digest.of(code, program));
    try {
      return start == null ? null : new StoredMethod(new Numbers.Reader(bytes, start), program);
    } catch (IndexOutOfBoundsException damaged) {
      return null;
    }
  }
}
