package io.ifmon.agent.archive;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipException;

/**
 * A zip file in which some entries can be replaced while every other byte stays: a launch script,
 * stored nested jars, modes, times and comments. The JDK's writers lose some of those.
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
final class Zip {
  private static final int END = 0x06054B50;
  private static final int END_LENGTH = 22;
  private static final int END64 = 0x06064B50;
  private static final int END64_LENGTH = 56;
  private static final int LOCATOR = 0x07064B50;
  private static final int LOCATOR_LENGTH = 20;

  final List<ZipRecord> entries = new ArrayList<>();
  private final ByteBuffer file;
  private final int end;
  private final int end64;
  private final int directory;

  /** What recorded offsets count from: the length of a script that was only put in front. */
  private final int base;

  Zip(byte[] bytes) throws ZipException {
    file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    try {
      end = findEnd();
      int candidate = end - LOCATOR_LENGTH - END64_LENGTH;
      boolean is64 = candidate >= 0 && file.getInt(end - LOCATOR_LENGTH) == LOCATOR;
      end64 = is64 && file.getInt(candidate) == END64 ? candidate : -1;
      int limit = end64 >= 0 ? end64 : end;
      directory =
          limit - Math.toIntExact(end64 >= 0 ? file.getLong(end64 + 40) : file.getInt(end + 12));
      base =
          directory
              - Math.toIntExact(end64 >= 0 ? file.getLong(end64 + 48) : file.getInt(end + 16));
      if (directory < 0 || directory > limit || base < 0) {
        throw new ZipException("its list of entries is damaged");
      }
      for (int at = directory; at < limit; at += entries.get(entries.size() - 1).length()) {
        entries.add(new ZipRecord(file, at, base, directory));
      }
    } catch (IndexOutOfBoundsException | ArithmeticException damaged) {
      throw new ZipException("its list of entries is damaged");
    }
  }

  private int findEnd() throws ZipException {
    int last = file.limit() - END_LENGTH;
    for (int at = last; at >= 0 && last - at <= 0xFFFF; at--) {
      if (file.getInt(at) == END && file.getChar(at + 20) == last - at) {
        return at;
      }
    }
    throw new ZipException("it is not a jar, or is cut short");
  }

  /** Writes the file with these new contents. Call it once. */
  void write(Map<ZipRecord, byte[]> replacements, OutputStream out) throws IOException {
    List<ZipRecord> inOrder = new ArrayList<>(entries);
    inOrder.sort(Comparator.comparingInt(entry -> entry.start));
    int written = inOrder.isEmpty() ? directory : inOrder.get(0).start;
    out.write(file.array(), 0, written);
    for (int i = 0; i < inOrder.size(); i++) {
      ZipRecord entry = inOrder.get(i);
      int next = i + 1 < inOrder.size() ? inOrder.get(i + 1).start : directory;
      if (next < entry.end()) {
        throw new ZipException("its entries overlap");
      }
      entry.moveTo(written - base);
      byte[] contents = replacements.get(entry);
      if (contents == null) {
        out.write(file.array(), entry.start, next - entry.start);
        written += next - entry.start;
      } else {
        ByteArrayOutputStream replaced = entry.replace(contents);
        replaced.writeTo(out);
        written += replaced.size();
      }
    }
    moveDirectory(written - directory);
    out.write(file.array(), directory, file.limit() - directory);
  }

  private void moveDirectory(int distance) {
    if (file.getInt(end + 16) != -1) {
      file.putInt(end + 16, file.getInt(end + 16) + distance);
    }
    if (end64 >= 0) {
      file.putLong(end64 + 48, file.getLong(end64 + 48) + distance);
      int locator = end - LOCATOR_LENGTH;
      file.putLong(locator + 8, file.getLong(locator + 8) + distance);
    }
  }
}
