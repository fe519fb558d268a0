package io.ifmon.agent.summary;

import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Bytes that are kept for long and seldom read, compressed if there are enough to be worth it. */
final class Deflated {
  private static final int FEW = 1024;

  private final byte[] kept;
  private final int length;

  Deflated(byte[] bytes) {
    length = bytes.length;
    kept = length < FEW ? bytes : deflate(bytes);
  }

  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      deflater.setInput(bytes);
      deflater.finish();
      byte[] room = new byte[bytes.length - 1];
      int size = deflater.deflate(room);
      return deflater.finished() ? Arrays.copyOf(room, size) : bytes;
    } finally {
      deflater.end();
    }
  }

  byte[] bytes() {
    if (kept.length == length) {
      return kept;
    }
    Inflater inflater = new Inflater(true);
    try {
      byte[] bytes = new byte[length];
      inflater.setInput(kept);
      inflater.inflate(bytes);
      return bytes;
    } catch (DataFormatException impossible) {
      throw new IllegalStateException(impossible);
    } finally {
      inflater.end();
    }
  }
}
