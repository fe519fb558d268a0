package io.ifmon;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A public output: all that the arguments reach must agree, and a call under a secret branch
 * faults.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Sink {
  /** The kinds of secret that may pass. */
  String[] allow() default {};
}
