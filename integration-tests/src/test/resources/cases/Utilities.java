package cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.*;
import java.security.*;
import java.util.*;
import java.util.concurrent.locks.*;
import java.util.zip.*;
import javax.crypto.*;
import javax.crypto.spec.*;

/** Flows through ciphers, exceptions and locks. */
public class Utilities {
  static String secret(int h) { return "p" + h; }
  static byte[] bytes(int h) { return secret(h).getBytes(UTF_8); }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int digest(int h) throws Exception {
    MessageDigest d = MessageDigest.getInstance("SHA-256");
    d.update(bytes(h));
    return d.digest()[0];
  }

  // safe from dynamic
  static int digestUsedAgain(int h) throws Exception {
    MessageDigest d = MessageDigest.getInstance("SHA-256");
    d.digest(bytes(h));
    return d.digest(new byte[1])[0];
  }

  // leak
  static int macKey(int h) throws Exception {
    Mac m = Mac.getInstance("HmacSHA256");
    m.init(new SecretKeySpec(bytes(h), "HmacSHA256"));
    m.doFinal();
    return m.doFinal(new byte[1])[0];
  }

  // leak
  static int cipherKey(int h) throws Exception {
    Cipher c = Cipher.getInstance("AES");
    c.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(Arrays.copyOf(bytes(h), 16), "AES"));
    return c.doFinal(new byte[1])[0];
  }

  // leak
  static int checksum(int h) throws Exception { CRC32 c = new CRC32(); c.update(h); return (int) c.getValue(); }

  // leak
  static int causeOfException(int h) throws Exception {
    return text(new RuntimeException("a", new IOException(secret(h))).getCause().getMessage());
  }

  // leak
  static int causeSetLater(int h) throws Exception {
    Exception e = new Exception("a");
    e.initCause(new IOException(secret(h)));
    return text(e.getCause());
  }

  // leak
  static int suppressed(int h) throws Exception {
    Exception e = new Exception("a");
    e.addSuppressed(new IOException(secret(h)));
    return text(e.getSuppressed()[0]);
  }

  // safe from dynamic
  static int classOfException(int h) throws Exception {
    try { throw new IOException(secret(h)); } catch (IOException e) { return text(e.getClass().getName()); }
  }

  // leak
  static int messageOfRequirement(int h) throws Exception {
    try { Objects.requireNonNull(null, secret(h)); return 0; } catch (NullPointerException e) { return text(e.getMessage()); }
  }

  // leak
  static int lockHeld(int h) throws Exception {
    ReentrantLock lock = new ReentrantLock();
    if (h > 0) lock.lock();
    return lock.getHoldCount();
  }

  // safe from mod
  static int lockUsedInOneArm(int h) throws Exception {
    Lock lock = new ReentrantLock();
    if (h > 0) { lock.lock(); lock.unlock(); }
    try { lock.lock(); lock.unlock(); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int interruptedInOneArm(int h) throws Exception {
    if (h > 0) Thread.currentThread().interrupt();
    return Thread.interrupted() ? 1 : 0;
  }
}
