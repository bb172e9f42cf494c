/** Chooses between the scalar and the vector form of an algorithm's inner loops, by which is faster in this JVM. */
package dev.vantage.viewshed.kernel;
