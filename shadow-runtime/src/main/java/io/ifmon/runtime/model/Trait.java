package io.ifmon.runtime.model;

/** What a model can say of a whole type and its subtypes. */
public enum Trait {
  /**
   * Its objects never change and lead to nothing that does; or they keep nothing they are given.
   */
  IMMUTABLE,
  /** Its objects never change, but may hold others that do. */
  FROZEN,
  /** Its objects hold elements, or are views of one that does. */
  CONTAINER,
  /** Its fields are machinery, not contents. */
  OPAQUE,
  /** Each thread sees its own state in it. */
  PER_THREAD
}
