package io.ifmon.runtime.program;

import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers as bytes: seven bits to a byte from the low end, the high bit set on all but the last.
 */
public final class Numbers {
  private Numbers() {}

  /** Appends numbers. A negative one takes ten bytes. */
  public static final class Writer {
    private byte[] bytes = new byte[32];
    private int size;

    public void add(long value) {
      makeRoom(10);
      long rest = value;
      for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }

    /** Adds the size of the part, and then its bytes. */
    public void addSized(Writer part) {
      add(part.size);
      makeRoom(part.size);
      System.arraycopy(part.bytes, 0, bytes, size, part.size);
      size += part.size;
    }

    private void makeRoom(int more) {
      if (size + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * (size + more));
      }
    }

    public int size() {
      return size;
    }

    public byte[] toBytes() {
      return Arrays.copyOf(bytes, size);
    }
  }

  /** Reads numbers, and throws {@link IndexOutOfBoundsException} at any that is out of place. */
  public static final class Reader {
    private final byte[] bytes;

    /** Where the next number starts. */
    public int at;

    public Reader(byte[] bytes, int at) {
      this.bytes = bytes;
      this.at = at;
    }

    public int length() {
      return bytes.length;
    }

    public long next() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[at++];
        value |= (next & 0x7FL) << shift;
        if (next >= 0) {
          return value;
        }
      }
    }

    public int below(int bound) {
      return (int) Objects.checkIndex(next(), bound);
    }

    /** A number of items that follow, each of which takes at least a byte. */
    public int count() {
      long count = next();
      return (int) Objects.checkIndex(count, bytes.length - at + 1);
    }

    /** Passes over a part that has its size before it, and returns where it starts. */
    public int skipSized() {
      int size = count();
      at += size;
      return at - size;
    }
  }
}
