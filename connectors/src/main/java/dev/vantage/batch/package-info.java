/** A plan made in this process, from its site lists and first checks to its folder. The commands and the library share it. */
package dev.vantage.batch;
