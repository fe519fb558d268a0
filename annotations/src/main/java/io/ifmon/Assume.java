package io.ifmon;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Formulas that are assumed when the method is entered. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Assume {
  /** Formulas over parameters and fields, such as {@code "A(x), B(ok) => A(card % 10000)"}. */
  String value();
}
