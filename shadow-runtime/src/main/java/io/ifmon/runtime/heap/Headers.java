package io.ifmon.runtime.heap;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Tells from an object's header that it has never been hashed by identity, and so is in no table of
 * labels. Hashing it to find that out would cost a call into the JVM.
 */
final class Headers {
  private static final long HASH = 0x7fffffffL;

  /** The bits that say whether the rest of the header is in its place, and their value if so. */
  private static final long LOCK = 3;

  private static final long UNLOCKED = 1;

  /** The bits of the lock and the hash, or none if this JVM's headers are not understood. */
  private static final long EXAMINED = examined();

  private Headers() {}

  /** False if in doubt, as when the object is locked. */
  @ForceInline
  static boolean isUnhashed(Object object) {
    return EXAMINED != 0 && (header(object) & EXAMINED) == UNLOCKED;
  }

  private static long header(Object object) {
    return Memory.UNSAFE.getLong(object, 0L);
  }

  /** Finds the hash by watching it appear, since its place differs between releases. */
  private static long examined() {
    for (int shift = 0; Memory.UNSAFE.addressSize() == Long.BYTES && shift <= 32; shift++) {
      // One sample's hash could match by chance.
      if (hashAppearsAt(new long[1], shift) && hashAppearsAt(new Object(), shift)) {
        return HASH << shift | LOCK;
      }
    }
    return 0;
  }

  private static boolean hashAppearsAt(Object sample, int shift) {
    long examined = HASH << shift | LOCK;
    long before = header(sample) & examined;
    long hash = System.identityHashCode(sample);
    return before == UNLOCKED
        && hash != 0
        && (header(sample) & examined) == (hash << shift | UNLOCKED);
  }
}
