package dev.vantage.launcher;

import java.io.File;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringTokenizer;

/** The system, the Java and the environment that the launcher runs in. What is not set reads as an empty string. */
final class Host {
    /** Every JVM takes options from these variables by itself. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private final Properties properties;
    private final Map<String, String> environment;

    Host(Properties properties, Map<String, String> environment) {
        this.properties = properties;
        this.environment = environment;
    }

    String property(String name) {
        return properties.getProperty(name, "");
    }

    String variable(String name) {
        return environment.getOrDefault(name, "");
    }

    /** Splits a variable at white space. */
    List<String> words(String variable) {
        List<String> words = new ArrayList<>();
        StringTokenizer tokens = new StringTokenizer(variable(variable));
        while (tokens.hasMoreTokens()) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    /** Returns those of a JVM's options that a child would not get from the environment anyway. */
    List<String> notInherited(List<String> options) {
        List<String> own = new ArrayList<>(options);
        for (String variable : OPTION_VARIABLES) {
            own.removeAll(words(variable));
        }
        return own;
    }

    boolean isWindows() {
        return property("os.name").startsWith("Windows");
    }

    File java() {
        return new File(property("java.home"), isWindows() ? "bin/java.exe" : "bin/java");
    }

    /** The encoding in which Java reads file names and its own arguments. */
    Charset fileNameCharset() {
        return Charset.forName(property("sun.jnu.encoding"));
    }

    /** Whether this is the bare C locale, in which Java can open only files with names in ASCII. */
    boolean hasAsciiLocale() {
        for (String name : List.of("LC_ALL", "LC_CTYPE", "LANG")) {
            if (!variable(name).isEmpty()) {
                return variable(name).equals("C") || variable(name).equals("POSIX");
            }
        }
        return !isWindows();
    }

    /** The user's cache. {@code ImportCache} keeps its terrains in the same folder. */
    File cache() {
        if (!variable("VANTAGE_CACHE").isEmpty()) {
            return new File(variable("VANTAGE_CACHE"));
        }
        for (String name : List.of("XDG_CACHE_HOME", "LOCALAPPDATA")) {
            if (!variable(name).isEmpty()) {
                return new File(variable(name), "vantage");
            }
        }
        return new File(variable("HOME").isEmpty() ? property("user.home") : variable("HOME"), ".cache/vantage");
    }

    /** Prepares a process that gets each word of the command as one argument. */
    ProcessBuilder process(List<String> command) {
        List<String> words = new ArrayList<>();
        for (String word : command) {
            words.add(isWindows() ? Quoting.forWindows(word) : word);
        }
        return new ProcessBuilder(words);
    }
}
