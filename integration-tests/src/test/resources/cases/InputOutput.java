package cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.nio.*;
import java.util.*;
import java.util.zip.*;

/** Flows through byte and character streams, and buffers. */
public class InputOutput {
  static class Tally extends OutputStream { int sum; public void write(int b) { sum += b; } }
  static class Pin implements Serializable { int digits; Pin(int d) { digits = d; } }
  static String secret(int h) { return "p" + h; }
  static byte[] bytes(int h) { return secret(h).getBytes(UTF_8); }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int writerChain(int h) throws Exception {
    StringWriter s = new StringWriter();
    PrintWriter p = new PrintWriter(new BufferedWriter(s));
    p.print(h); p.flush();
    return text(s);
  }

  // leak
  static int writerBuffer(int h) throws Exception {
    StringWriter s = new StringWriter();
    StringBuffer b = s.getBuffer();
    s.write(secret(h));
    return text(b);
  }

  // safe from dynamic
  static int writtenArrayUnchanged(int h) throws Exception {
    byte[] open = {1};
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(h); out.write(open);
    return open[0];
  }

  // safe from dynamic
  static int streamReset(int h) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(h); out.reset();
    return out.size();
  }

  // leak
  static int readIntoArray(int h) throws Exception {
    byte[] t = new byte[2];
    new BufferedInputStream(new ByteArrayInputStream(bytes(h))).read(t);
    return t[1];
  }

  // leak
  static int arrayChangedBehindStream(int h) throws Exception {
    byte[] t = {0};
    InputStream in = new ByteArrayInputStream(t);
    t[0] = (byte) h;
    return in.read();
  }

  // leak
  static int skipped(int h) throws Exception {
    InputStream in = new ByteArrayInputStream(new byte[] {1, 2});
    in.skip(h & 1);
    return in.read();
  }

  // leak
  static int line(int h) throws Exception {
    return text(new BufferedReader(new InputStreamReader(new ByteArrayInputStream(bytes(h)), UTF_8)).readLine());
  }

  // leak
  static int transferred(int h) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new ByteArrayInputStream(bytes(h)).transferTo(out);
    return text(out);
  }

  // leak
  static int ownStream(int h) throws Exception {
    Tally t = new Tally();
    OutputStream out = new BufferedOutputStream(t);
    out.write(h); out.flush();
    return t.sum;
  }

  // leak
  static int ownStreamInOneArm(int h) throws Exception {
    Tally t = new Tally();
    OutputStream out = new DataOutputStream(t);
    if (h > 0) out.write(1);
    return t.sum;
  }

  // leak
  static int compressed(int h) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(out)) { zip.write(bytes(h)); }
    return Arrays.hashCode(out.toByteArray());
  }

  // leak
  static int serialised(int h) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ObjectOutputStream objects = new ObjectOutputStream(out)) { objects.writeObject(new Pin(h)); }
    return Arrays.hashCode(out.toByteArray());
  }

  // leak
  static int wrappedArray(int h) throws Exception { byte[] t = new byte[4]; ByteBuffer.wrap(t).putInt(h); return t[3]; }

  // leak
  static int arrayOfBuffer(int h) throws Exception {
    ByteBuffer b = ByteBuffer.allocate(4);
    byte[] t = b.array();
    b.asIntBuffer().put(h);
    return t[3];
  }

  // leak
  static int bufferOfArray(int h) throws Exception {
    byte[] t = new byte[1];
    ByteBuffer b = ByteBuffer.wrap(t).slice();
    t[0] = (byte) h;
    return b.get();
  }

  // safe from dynamic
  static int otherBuffer(int h) throws Exception {
    ByteBuffer a = ByteBuffer.allocate(4), b = ByteBuffer.allocate(4);
    a.putInt(h);
    return b.getInt();
  }

  // leak
  static int charset(int h) throws Exception { return text(UTF_8.decode(UTF_8.encode(secret(h)))); }
}
