package io.ifmon;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Formulas that are asserted at each normal exit, after the method's branches have joined. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Assert {
  /** Formulas over {@code result}, parameters and fields, such as {@code "A(result)"}. */
  String value();
}
