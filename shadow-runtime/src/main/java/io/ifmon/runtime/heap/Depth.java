package io.ifmon.runtime.heap;

/** How far into an object a reader sees. */
public enum Depth {
  /**
   * Through arrays, containers and library objects. It sees tracked objects only by calling them.
   */
  CONTENTS,
  /** Also the public and annotated fields of tracked objects, as a bean mapper does. */
  PROPERTIES,
  /** Also the fields of tracked objects that are not transient. */
  SERIAL_FORM,
  /** Also every field of tracked objects, as reflection does. */
  FIELDS,
  /** Also what lambdas have captured. */
  EVERYTHING
}
