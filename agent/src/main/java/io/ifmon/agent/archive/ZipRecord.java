package io.ifmon.agent.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;

/** One entry's record in the central directory of a {@link Zip}, which it edits in place. */
@SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
final class ZipRecord {
  private static final int CENTRAL = 0x02014B50;
  private static final int CENTRAL_LENGTH = 46;
  private static final int LOCAL = 0x04034B50;
  private static final int LOCAL_LENGTH = 30;
  private static final int ENCRYPTED = 1;
  private static final int SIZES_FOLLOW_DATA = 8;
  private static final int ZIP64_FIELD = 1;

  final String name;

  /** Where its local header is. */
  final int start;

  private final ByteBuffer file;
  private final int at;

  // Where the low four bytes of each number are, in the record or in its zip64 field.
  private final int size;
  private final int packedSize;
  private final int offset;
  private int nextWide;

  ZipRecord(ByteBuffer file, int at, int base, int limit) throws ZipException {
    this.file = file;
    this.at = at;
    if (file.getInt(at) != CENTRAL) {
      throw new ZipException("its list of entries is damaged");
    }
    name = new String(file.array(), at + CENTRAL_LENGTH, field(28), StandardCharsets.UTF_8);
    size = number(24);
    packedSize = number(20);
    offset = number(42);
    start = base + file.getInt(offset);
    if (file.getInt(start) != LOCAL || file.getInt(packedSize) < 0 || end() > limit) {
      throw new ZipException("its entry " + name + " is damaged");
    }
  }

  private int field(int position) {
    return file.getChar(at + position);
  }

  private int number(int position) throws ZipException {
    if (file.getInt(at + position) != -1) {
      return at + position;
    }
    int extras = at + CENTRAL_LENGTH + field(28);
    for (int extra = extras; nextWide == 0; extra += 4 + file.getChar(extra + 2)) {
      if (extra >= extras + field(30)) {
        throw new ZipException("its entry " + name + " is damaged");
      }
      nextWide = file.getChar(extra) == ZIP64_FIELD ? extra + 4 : 0;
    }
    nextWide += Long.BYTES;
    return nextWide - Long.BYTES;
  }

  int length() {
    return CENTRAL_LENGTH + field(28) + field(30) + field(32);
  }

  private int data() {
    return start + LOCAL_LENGTH + file.getChar(start + 26) + file.getChar(start + 28);
  }

  /** Where its data ends. */
  long end() {
    return (long) data() + file.getInt(packedSize);
  }

  byte[] contents() throws ZipException {
    int length = file.getInt(size);
    if ((field(8) & ENCRYPTED) != 0 || (!isStored() && field(10) != ZipEntry.DEFLATED)) {
      throw new ZipException("it is encrypted, or packed by a method that Java lacks");
    }
    if (length < 0 || length > ClassFiles.LARGEST_CLASS) {
      throw new ZipException(ClassFiles.TOO_LARGE);
    }
    byte[] contents =
        isStored() ? Arrays.copyOfRange(file.array(), data(), (int) end()) : inflate(length);
    if (checksum(contents) != file.getInt(at + 16)) {
      throw new ZipException("its checksum is wrong");
    }
    return contents;
  }

  private boolean isStored() {
    return field(10) == ZipEntry.STORED;
  }

  private byte[] inflate(int length) throws ZipException {
    Inflater inflater = new Inflater(true);
    try {
      byte[] contents = new byte[length];
      inflater.setInput(file.array(), data(), file.getInt(packedSize));
      inflater.inflate(contents);
      return contents;
    } catch (DataFormatException damaged) {
      throw new ZipException("its data is damaged");
    } finally {
      inflater.end();
    }
  }

  private static int checksum(byte[] contents) {
    CRC32 check = new CRC32();
    check.update(contents);
    return (int) check.getValue();
  }

  void moveTo(int position) {
    file.putInt(offset, position);
  }

  /** Records the new contents, and returns their local header and data. */
  ByteArrayOutputStream replace(byte[] contents) throws IOException {
    byte[] packed = isStored() ? contents : deflate(contents);
    file.putChar(at + 8, (char) (field(8) & ~SIZES_FOLLOW_DATA))
        .putInt(at + 16, checksum(contents))
        .putInt(packedSize, packed.length)
        .putInt(size, contents.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(
        ByteBuffer.allocate(LOCAL_LENGTH + field(28))
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(LOCAL)
            // The version, flags, method, time and checksum.
            .put(file.array(), at + 6, 14)
            .putInt(packed.length)
            .putInt(contents.length)
            .putChar((char) field(28))
            .putChar('\0')
            .put(file.array(), at + CENTRAL_LENGTH, field(28))
            .array());
    out.writeBytes(packed);
    return out;
  }

  private static byte[] deflate(byte[] contents) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(contents);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }
}
