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
  PER_THREAD,
  /** Another thread may see a change to it before the call that makes the change has returned. */
  SHARED,
  /** It is a container that can be changed and takes any element. */
  PERMISSIVE,
  /** It is a container that takes any element but null. */
  NULL_HOSTILE,
  /** It is a container that takes any element that it can compare. */
  SORTED
}
