package dev.vantage.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;

/** Where the parts of Vantage are: in an unpacked archive, or in a checkout that the shell script has built. */
final class Installation {
    private static final String MAIN_CLASS = "dev.vantage.cli.Vantage";

    final File root;
    final File help;
    final File jobJar;
    final File demoTerrain;
    final File classArchives;
    private final String classPath;

    /** Differs between two builds at the same place. */
    final long buildStamp;

    /** An archive, given its {@code vantage.jar}. */
    private Installation(File jar, Host host) {
        root = jar.getParentFile();
        File lib = new File(root, "lib");
        if (!lib.isDirectory()) {
            throw new LaunchException(
                    root + " has no lib folder. Unpack the whole archive, and leave the launcher in it.");
        }
        help = new File(root, "help");
        jobJar = new File(root, "vantage-job.jar");
        demoTerrain = new File(root, "demo/cumberland.tif");
        classArchives = new File(host.cache(), "classes-shared");
        classPath = new File(lib, "*").getPath();
        buildStamp = 31 * lib.lastModified() + jar.lastModified();
    }

    /** A checkout, as {@code deploy/build-if-stale} leaves it. */
    private Installation(File checkout) throws IOException {
        root = checkout;
        File built = new File(root, "jobs/cli/target/launcher");
        File jars = new File(built, "jars");
        help = new File(built, "help");
        jobJar = new File(root, "jobs/pipeline/target/launcher/vantage-job.jar");
        demoTerrain = new File(root, "jobs/cli/src/main/resources/dev/vantage/cli/cumberland.tif");
        classArchives = new File(built, "classes-shared");
        classPath = Files.readString(jars.toPath()).strip();
        buildStamp = jars.lastModified();
    }

    static Installation find(Host host) {
        String checkout = host.property("vantage.checkout");
        try {
            if (!checkout.isEmpty()) {
                return new Installation(new File(checkout));
            }
            // Under java -jar, the class path is that jar alone. It may be a link.
            File jar = new File(host.property("java.class.path"));
            return new Installation(jar.toPath().toRealPath().toFile(), host);
        } catch (IOException | InvalidPathException e) {
            throw new LaunchException(
                    "cannot read its own files: " + e.getMessage() + ". Unpack or build Vantage again.", e);
        }
    }

    /** Returns the command that starts the command line, up to the user's arguments. */
    List<String> command(Host host, List<String> jvmOptions) {
        List<String> command = new ArrayList<>();
        command.add(host.java().getPath());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", classPath, MAIN_CLASS));
        return command;
    }
}
