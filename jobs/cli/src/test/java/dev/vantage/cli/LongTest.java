package dev.vantage.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;

/** Marks a test, or a class of tests, that takes too long for a plain {@code mvn verify}. CI runs it. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@DisabledIfSystemProperty(
        named = "vantage.faults",
        matches = "none",
        disabledReason = "A long test: give -Dvantage.faults=quick")
public @interface LongTest {}
