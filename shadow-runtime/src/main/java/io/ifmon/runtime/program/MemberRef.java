package io.ifmon.runtime.program;

import org.jspecify.annotations.Nullable;

/** A field, method or type by name, as a class file writes it. */
public record MemberRef(String owner, String name, String descriptor) {
  public static MemberRef type(String internalName) {
    return new MemberRef(internalName, "", "");
  }

  // Written out, since a record's own would start the method handle machinery at load time.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MemberRef m
        && name.equals(m.name)
        && owner.equals(m.owner)
        && descriptor.equals(m.descriptor);
  }

  @Override
  public int hashCode() {
    return (owner.hashCode() * 31 + name.hashCode()) * 31 + descriptor.hashCode();
  }

  /** The owner's name without its package or enclosing classes. */
  public String simpleOwner() {
    return Descriptors.simpleName(owner);
  }
}
