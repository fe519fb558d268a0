package io.ifmon.runtime.mod;

/**
 * That a method writes nothing and reaches no annotation, whatever its arguments.
 *
 * @param version the {@link TrackedClasses#version} for which that holds
 * @param thrown what it may throw
 */
public record Outline(int version, long thrown) {}
