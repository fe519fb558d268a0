package io.ifmon.agent.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the Unicode encodings apart by their first bytes, as section 5.2 of YAML 1.2 does. */
public final class Encoding {
  private Encoding() {}

  /** Returns the stream's encoding and skips its byte-order mark, if it has one. */
  public static Charset detect(BufferedInputStream in) throws IOException {
    in.mark(4);
    Charset charset = of(in.read(), in.read(), in.read(), in.read());
    in.reset();
    in.mark(4);
    for (byte expected : "\uFEFF".getBytes(charset)) {
      if (in.read() != (expected & 0xff)) {
        in.reset();
        break;
      }
    }
    return charset;
  }

  private static Charset of(int first, int second, int third, int fourth) {
    if (first == 0 && second == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first == 0 || (first == 0xfe && second == 0xff)) {
      return StandardCharsets.UTF_16BE;
    }
    if (second == 0 || (first == 0xff && second == 0xfe)) {
      return third == 0 && fourth == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }
}
