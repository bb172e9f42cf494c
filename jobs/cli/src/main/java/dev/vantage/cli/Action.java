package dev.vantage.cli;

/** A command, with its options filled in. */
interface Action {
    void run(Console console) throws Exception;
}
