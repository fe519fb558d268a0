package io.ifmon.runtime.heap;

/** What a write can change for a read, whatever the object: one field, or one sort of element. */
public sealed interface Location permits FieldShadow, Location.Elements {
  /** They are told apart so that writing to the rows of a table leaves the way to them known. */
  enum Elements implements Location {
    NUMBERS,
    REFERENCES;

    /** For elements of this type on the operand stack. */
    public static Elements of(char type) {
      return type == 'L' ? REFERENCES : NUMBERS;
    }
  }
}
