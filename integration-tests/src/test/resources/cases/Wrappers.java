package cases;

import java.awt.Point;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes that fail and leave a secret in place, and writes that reach an object through its wrapper. */
public class Wrappers {
  static class Box { int v; }

  // leak
  static int refusedStore(int h) { Object[] a = new String[] {"p" + h}; try { a[0] = 1; } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // safe from dynamic
  static int acceptedStore(int h) { Object[] a = new String[] {"p" + h}; try { a[0] = "q"; } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // leak
  static int refusedCopy(int h) { Object[] a = new String[] {"p" + h}; try { System.arraycopy(new Object[] {1}, 0, a, 0, 1); } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // safe from dynamic
  static int acceptedCopy(int h) { Object[] a = new String[] {"p" + h}; try { System.arraycopy(new Object[] {"q"}, 0, a, 0, 1); } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // leak
  static int refusedFill(int h) { Object[] a = new String[] {"p" + h}; try { Arrays.fill(a, 1); } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // safe from dynamic
  static int acceptedFill(int h) { Object[] a = new String[] {"p" + h}; try { Arrays.fill(a, "q"); } catch (ArrayStoreException e) { } return a[0].hashCode(); }

  // leak
  static int copyOfAnotherType(int h) { int[] a = {h}; try { System.arraycopy(new long[1], 0, a, 0, 1); } catch (ArrayStoreException e) { } return a[0]; }

  // safe from dynamic
  static int copyOfTheSameType(int h) { int[] a = {h}; try { System.arraycopy(new int[1], 0, a, 0, 1); } catch (ArrayStoreException e) { } return a[0]; }

  // leak
  static int copyThatASecretRefuses(int h) { Object[] a = {h > 1 ? "x" : (Object) 1}; try { System.arraycopy(a, 0, new String[1], 0, 1); return 0; } catch (ArrayStoreException e) { return 1; } }

  // safe from mod
  static int copyThatTakesAnySecret(int h) { Object[] a = {h > 1 ? "x" : (Object) 1}; try { System.arraycopy(a, 0, new Object[1], 0, 1); return 0; } catch (ArrayStoreException e) { return 1; } }

  // leak
  static int armReadsWhatItPut(int h) { byte[] a = {0}; ByteBuffer b = ByteBuffer.wrap(a); int r = 0; if (h > 1) { b.put(0, (byte) 1); r = a[0]; } return r; }

  // safe from interval
  static int armReadsBeforeAnyPut(int h) { byte[] a = {0}; ByteBuffer b = ByteBuffer.wrap(a); int r = 0; if (h > 1) r = a[0]; return r; }

  // leak
  static int armFollowsWhatItSet(int h) { Box c = new Box(); Box[] a = {new Box()}; List<Box> l = Arrays.asList(a); if (h > 1) { l.set(0, c); a[0].v = 1; } return c.v; }

  // safe from mod
  static int armFollowsBesideWhatItSet(int h) { Box c = new Box(); Box[] a = {new Box()}; List<Box> l = new ArrayList<>(List.of(c)); if (h > 1) { l.set(0, c); a[0].v = 1; } return c.v; }

  // leak
  static int armReadsWhatItMoved(int h) { Point p = new Point(); int r = 0; if (h > 1) { p.translate(1, 0); r = p.x; } return r; }

  // safe from interval
  static int armReadsWhatItLeft(int h) { Point p = new Point(); int r = 0; if (h > 1) { r = p.x; } return r; }

  // leak
  static int chosenView(int h) { Object[] a = {null}, b = {null}; List<Object> l = Arrays.asList(a), m = Arrays.asList(b); (h > 1 ? l : m).set(0, "x"); return a[0] == null ? 0 : 1; }

  // safe from mod
  static int arrayMadeAfterAChosenView(int h) { Object[] a = {null}, b = {null}; List<Object> l = Arrays.asList(a), m = Arrays.asList(b); (h > 1 ? l : m).set(0, "x"); return (new Object[1])[0] == null ? 0 : 1; }

  // leak
  static int chosenBuffer(int h) { byte[] a = {0}, b = {0}, c = {0}; ByteBuffer l = ByteBuffer.wrap(a), m = ByteBuffer.wrap(b); (h > 1 ? l : m).put(0, (byte) 1); return a[0]; }

  // safe from mod
  static int arrayBesideAChosenBuffer(int h) { byte[] a = {0}, b = {0}, c = {0}; ByteBuffer l = ByteBuffer.wrap(a), m = ByteBuffer.wrap(b); (h > 1 ? l : m).put(0, (byte) 1); return c[0]; }

  // leak
  static int chosenWriter(int h) { StringWriter a = new StringWriter(), b = new StringWriter(), c = new StringWriter(); PrintWriter p = new PrintWriter(a), q = new PrintWriter(b); (h > 1 ? p : q).print(1); return a.toString().length(); }

  // safe from mod
  static int writerBesideAChosenOne(int h) { StringWriter a = new StringWriter(), b = new StringWriter(), c = new StringWriter(); PrintWriter p = new PrintWriter(a), q = new PrintWriter(b); (h > 1 ? p : q).print(1); return c.toString().length(); }
}
