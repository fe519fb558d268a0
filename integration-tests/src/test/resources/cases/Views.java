package cases;

import java.util.*;

/** Writes through views: where the view is, and which container it shows. */
public class Views {
  static List<Integer> list() { return new ArrayList<>(List.of(1, 0, 3)); }
  static Map<Integer, Integer> map() { return new TreeMap<>(Map.of(0, 0, 1, 2)); }

  // leak
  static int iteratorAtASecretPosition(int h) {
    List<Integer> l = list();
    ListIterator<Integer> i = l.listIterator();
    if (h > 0) i.next();
    i.next();
    i.set(2);
    return l.hashCode();
  }

  // safe from mod
  static int iteratorAtASecretPositionOnlyReads(int h) {
    List<Integer> l = list();
    Iterator<Integer> i = l.iterator();
    if (h > 0) i.next();
    i.next();
    return l.hashCode();
  }

  // leak
  static int subListAtASecretPosition(int h) { List<Integer> l = list(); l.subList(h & 1, 2).set(0, 7); return l.hashCode(); }

  // leak
  static int subListOfSecretLengthIsCleared(int h) { List<Integer> l = list(); l.subList(0, h & 1).clear(); return l.size(); }

  // leak
  static int entriesInOneArm(int h) {
    Map<Integer, Integer> m = map();
    if (h > 0) for (Map.Entry<Integer, Integer> e : m.entrySet()) e.setValue(9);
    return m.get(0);
  }

  // safe from mod
  static int entriesOfAnotherMapInOneArm(int h) {
    Map<Integer, Integer> m = map(), other = map();
    if (h > 0) for (Map.Entry<Integer, Integer> e : m.entrySet()) e.setValue(9);
    return other.get(0);
  }

  // leak
  static int unnamedEntryInOneArm(int h) {
    Map<Integer, Integer> m = map();
    List<Map.Entry<Integer, Integer>> entries = new ArrayList<>(m.entrySet());
    if (h > 0) entries.get(0).setValue(9);
    return m.get(0);
  }

  // leak
  static int chosenKeySet(int h) { Map<Integer, Integer> a = map(), b = map(); Set<Integer> x = a.keySet(), y = b.keySet(); (h > 0 ? x : y).clear(); return a.size(); }

  // leak
  static int chosenIterator(int h) {
    List<Integer> a = list(), b = list();
    Iterator<Integer> x = a.iterator(), y = b.iterator(), i = h > 0 ? x : y;
    i.next();
    i.remove();
    return a.size();
  }
}
