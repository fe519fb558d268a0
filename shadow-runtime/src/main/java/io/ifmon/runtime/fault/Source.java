package io.ifmon.runtime.fault;

/**
 * Where a secret entered the program.
 *
 * @param name what was read, such as {@code User.password}
 */
public record Source(String name, String kind, Place place) {}
