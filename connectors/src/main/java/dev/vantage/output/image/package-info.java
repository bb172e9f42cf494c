/** Draws and encodes images without Java 2D: shaded relief, simple shapes, text in a built-in font, and PNG. */
package dev.vantage.output.image;
