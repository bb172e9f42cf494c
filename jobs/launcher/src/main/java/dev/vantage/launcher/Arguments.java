package dev.vantage.launcher;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The little that must be read from the user's arguments before the JVM starts. The command line checks them all. */
final class Arguments {
    private static final String MEMORY = "--memory";

    private final List<String> words;
    private String command = "";
    private @Nullable String memory;

    Arguments(List<String> words) {
        this.words = words;
        String previous = "";
        for (String word : words) {
            if (previous.equals(MEMORY)) {
                memory = word;
            } else if (word.startsWith(MEMORY + "=")) {
                memory = word.substring(MEMORY.length() + 1);
            } else if (command.isEmpty() && !word.startsWith("-")) {
                command = word;
            }
            previous = word;
        }
    }

    List<String> words() {
        return words;
    }

    /** The subcommand, or an empty string. */
    String command() {
        return command;
    }

    /** The last value of {@code --memory}, as it was typed. */
    @Nullable
    String memory() {
        return memory;
    }

    /** If the arguments only ask for help, returns the name that the build would have given that page. */
    @Nullable
    String helpPage() {
        if (words.isEmpty() || (words.size() == 1 && (isHelpOption(words.get(0)) || command.equals("help")))) {
            return "vantage.txt";
        }
        if (words.size() == 2 && isHelpOption(words.get(1))) {
            return "vantage-" + words.get(0) + ".txt";
        }
        return words.size() == 2 && words.get(0).equals("help") ? "vantage-" + words.get(1) + ".txt" : null;
    }

    private static boolean isHelpOption(String word) {
        return word.equals("-h") || word.equals("--help");
    }

    /** Refuses an argument whose bytes Java could not decode, since a child would be given another name. */
    void checkDecoded() {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).indexOf('\uFFFD') >= 0) {
                throw new LaunchException("argument " + (i + 1) + " has letters that Java cannot read in this locale."
                        + " Set LC_ALL=C.UTF-8, or start with the script vantage.");
            }
        }
    }
}
