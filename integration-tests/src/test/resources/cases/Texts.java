package cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.*;
import java.nio.file.Path;
import java.text.*;
import java.util.*;
import java.util.regex.*;

/** Flows through strings, builders, formats and encodings. */
public class Texts {
  static String secret(int h) { return "p" + h; }
  static byte[] bytes(int h) { return secret(h).getBytes(UTF_8); }
  static int text(Object o) { return o.toString().hashCode(); }

  // leak
  static int charsCopiedOut(int h) throws Exception { char[] t = new char[2]; secret(h).getChars(0, 2, t, 0); return t[1]; }

  // leak
  static int stringOfChars(int h) throws Exception { return text(new String(new char[] {(char) h})); }

  // safe from dynamic
  static int stringMadeEarlier(int h) throws Exception {
    char[] t = {'a'};
    String s = new String(t);
    t[0] = (char) h;
    return text(s);
  }

  // leak
  static int joined(int h) throws Exception { return text(String.join(",", List.of("a", secret(h)))); }

  // leak
  static int joiner(int h) throws Exception { return text(new StringJoiner(",").add("a").add(secret(h))); }

  // leak
  static int splitCount(int h) throws Exception { return secret(h).split("1").length; }

  // leak
  static int splitPart(int h) throws Exception { return secret(h).split("1")[0].length(); }

  // leak
  static int substringFails(int h) throws Exception {
    try { secret(h).substring(3); return 1; } catch (IndexOutOfBoundsException e) { return 0; }
  }

  // safe from dynamic
  static int textCannotFail(int h) throws Exception {
    try { secret(h).trim().toUpperCase().replace("a", "b").replaceAll("\\d", "*").split(",").clone(); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int badReplacement(int h) throws Exception {
    try { secret(h).replaceAll("1", "$2"); return 1; } catch (IndexOutOfBoundsException e) { return 0; }
  }

  // safe from dynamic
  static int formatCannotFail(int h) throws Exception {
    try { String.format("%s %d", secret(h), h); return 1; } catch (RuntimeException e) { return 0; }
  }

  // leak
  static int formatOfCodePoint(int h) throws Exception {
    try { String.format("%c", h); return 1; } catch (IllegalFormatException e) { return 0; }
  }

  // leak
  static int formatOfChosenClass(int h) throws Exception {
    Object o = h > 0 ? (Object) 1 : "a";
    try { String.format("%d", o); return 1; } catch (IllegalFormatException e) { return 0; }
  }

  // leak
  static int formatterWritesThrough(int h) throws Exception {
    StringBuilder b = new StringBuilder();
    new Formatter(b).format("%d", h);
    return text(b);
  }

  // leak
  static int messageFormat(int h) throws Exception { return text(MessageFormat.format("{0}", h)); }

  // safe from dynamic
  static int sharedNumberFormat(int h) throws Exception {
    NumberFormat f = new DecimalFormat("0.0");
    f.format(h);
    return text(f.format(1));
  }

  // leak
  static int builderAlias(int h) throws Exception {
    StringBuilder a = new StringBuilder(), b = a.append("x");
    b.append(h);
    return text(a);
  }

  // safe from dynamic
  static int builderEmptied(int h) throws Exception {
    StringBuilder b = new StringBuilder().append(h);
    b.setLength(0);
    return text(b.append("a"));
  }

  // leak
  static int builderShortened(int h) throws Exception {
    StringBuilder b = new StringBuilder().append(h);
    b.setLength(1);
    return text(b);
  }

  // leak
  static int builderEmptiedInOneArm(int h) throws Exception {
    StringBuilder b = new StringBuilder("a");
    if (h > 0) b.setLength(0);
    return text(b);
  }

  // safe from dynamic
  static int appendedBuilderUnchanged(int h) throws Exception {
    StringBuilder a = new StringBuilder("a");
    new StringBuilder().append(h).append(a);
    return text(a);
  }

  // leak
  static int matcherGroup(int h) throws Exception {
    Matcher m = Pattern.compile("\\d").matcher(secret(h));
    m.find();
    return text(m.group());
  }

  // leak
  static int matcherReset(int h) throws Exception {
    Matcher m = Pattern.compile("1").matcher("");
    m.reset(secret(h));
    return m.find() ? 1 : 0;
  }

  // leak
  static int matcherOverBuilder(int h) throws Exception {
    StringBuilder b = new StringBuilder("a");
    Matcher m = Pattern.compile("1").matcher(b);
    b.setCharAt(0, (char) ('0' + (h & 1)));
    return m.find() ? 1 : 0;
  }

  // safe from dynamic
  static int sharedPattern(int h) throws Exception {
    Pattern p = Pattern.compile("\\d");
    p.matcher(secret(h)).find();
    return p.matcher("1").find() ? 1 : 0;
  }

  // leak
  static int scanner(int h) throws Exception { return new Scanner("" + h).nextInt(); }

  // leak
  static int base64(int h) throws Exception { return text(Base64.getEncoder().encodeToString(bytes(h))); }

  // safe from dynamic
  static int sharedEncoder(int h) throws Exception {
    Base64.getEncoder().encodeToString(bytes(h));
    return text(Base64.getEncoder().encodeToString(new byte[3]));
  }

  // leak
  static int decodingFails(int h) throws Exception {
    try { Base64.getDecoder().decode(secret(h)); return 1; } catch (IllegalArgumentException e) { return 0; }
  }

  // leak
  static int hex(int h) throws Exception { return text(HexFormat.of().formatHex(bytes(h))); }

  // leak
  static int urlCoding(int h) throws Exception { return text(URLDecoder.decode(URLEncoder.encode(secret(h), UTF_8), UTF_8)); }

  // leak
  static int uriPart(int h) throws Exception { return text(URI.create("db://u:" + secret(h) + "@host/").getUserInfo()); }

  // leak
  static int uuid(int h) throws Exception { return text(UUID.nameUUIDFromBytes(bytes(h))); }

  // leak
  static int path(int h) throws Exception { return text(Path.of("a").resolve(secret(h)).getFileName()); }

  // safe from dynamic
  static int basePath(int h) throws Exception { Path base = Path.of("a"); base.resolve(secret(h)); return text(base); }

  // leak
  static int systemProperty(int h) throws Exception {
    System.setProperty("cases.value", secret(h));
    try { return text(System.getProperties().get("cases.value")); } finally { System.clearProperty("cases.value"); }
  }
}
