/**
 * The launcher: a short-lived or idle JVM that chooses the options of the JVM that does the work.
 *
 * <p>Every command waits for this code, so it has no dependencies, and its usual path avoids lambdas, streams, regular
 * expressions and {@code String.format}. The first use of each costs tens of milliseconds.
 */
package dev.vantage.launcher;
