package io.ifmon.agent.policy;

import io.ifmon.agent.options.BadInputException;
import io.ifmon.agent.text.Encoding;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a policy file's characters, in any Unicode encoding and with any line ends. */
final class PolicyText {
  static final int MAX_BYTES = 1 << 20;

  private PolicyText() {}

  static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + ": the policy is larger than the limit of 1 MiB");
      }
      return decode(file, new BufferedInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw BadInputException.cannot("read the policy", file.toAbsolutePath(), e);
    }
  }

  /** The line, counted from 1, of the character at the index. */
  static int lineAt(String text, int index) {
    int line = 1;
    for (int i = 0; i < index; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    return line;
  }

  private static String decode(Path file, BufferedInputStream in) throws IOException {
    Charset charset = Encoding.detect(in);
    byte[] bytes = in.readAllBytes();
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
    String text = chars.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    // Text copied from a web page has no-break spaces, which YAML takes for letters.
    text = text.replace('\u00a0', ' ');
    if (malformed) {
      String place = file + ":" + lineAt(text, text.length());
      throw new BadInputException(place + ": not valid " + charset + "; save the file as UTF-8");
    }
    return text;
  }
}
