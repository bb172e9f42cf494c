package dev.vantage.launcher;

/** The entry point of {@code vantage.jar}. This class alone must run on Java 8, as far as the check of the version. */
public final class Launcher {
    private static final int USERS_FAULT = 2;

    private Launcher() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            checkVersion(System.getProperty("java.specification.version"), System.getProperty("java.home"));
            System.exit(new Launch(args).start());
        } catch (LaunchException e) {
            System.err.println("vantage: " + e.getMessage());
            System.exit(USERS_FAULT);
        }
    }

    static void checkVersion(String version, String javaHome) {
        // Up to Java 8, versions are written like 1.8.
        String release = version.startsWith("1.") ? version.substring(2) : version;
        if (Integer.parseInt(release) < 17) {
            throw new LaunchException(
                    javaHome + " is Java " + release + ". Install Java 17 or later, and set JAVA_HOME to it.");
        }
    }
}
