/**
 * Vantage as a Java library. Start at {@link dev.vantage.library.Study}.
 *
 * <p>This package, and the few types that it takes from others, keep working from one release to the next. Whatever else
 * is public is so only for Vantage's own modules.
 */
package dev.vantage.library;
