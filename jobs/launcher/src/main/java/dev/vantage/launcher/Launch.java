package dev.vantage.launcher;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

/**
 * One start of the command line, in one of two ways.
 *
 * <p>The shell script sets {@code vantage.shell} and is given a command to {@code exec}, so that its process becomes the
 * working JVM. Otherwise, as with {@code java -jar} and {@code vantage.cmd}, the working JVM is a child of this one.
 */
final class Launch {
    /** The resident memory of a launcher that waits for its child, in MiB. */
    private static final int WAITING_LAUNCHER_MIB = 56;

    private final Host host;
    private final Installation installation;
    private final Arguments arguments;

    Launch(String[] args) {
        host = new Host(System.getProperties(), System.getenv());
        installation = Installation.find(host);
        arguments = new Arguments(List.of(args));
    }

    /** Returns the exit code. */
    int start() throws InterruptedException {
        try {
            if (!host.property("vantage.shell").isEmpty()) {
                return print(shellCommand(), host.fileNameCharset());
            }
            String page = arguments.helpPage();
            if (page != null && new File(installation.help, page).isFile()) {
                return print(Files.readString(new File(installation.help, page).toPath()), Terminal.charset(host));
            }
            return ChildProcess.execute(child(), host.isWindows());
        } catch (IOException e) {
            throw new LaunchException(
                    "cannot start: " + e.getMessage() + ". Check that Java and the unpacked archive are whole.", e);
        }
    }

    private static int print(String text, Charset charset) {
        System.out.writeBytes(text.getBytes(charset));
        System.out.flush();
        return 0;
    }

    /** Returns a line for {@code eval}. The user's arguments stay in the shell, so that they arrive byte for byte. */
    private String shellCommand() throws InterruptedException {
        JvmOptions jvm = new JvmOptions(arguments, 0);
        StringBuilder line = new StringBuilder();
        for (Map.Entry<String, String> variable : jvm.environment().entrySet()) {
            line.append("export ").append(variable.getKey()).append('=');
            line.append(Quoting.forShell(variable.getValue())).append("; ");
        }
        line.append("exec");
        for (String word : installation.command(host, options(jvm))) {
            line.append(' ').append(Quoting.forShell(word));
        }
        return line.append(" \"$@\"").toString();
    }

    private ProcessBuilder child() throws InterruptedException {
        arguments.checkDecoded();
        JvmOptions jvm = new JvmOptions(arguments, WAITING_LAUNCHER_MIB);
        List<String> options = options(jvm);
        // Options before -jar are meant for the JVM that does the work.
        options.addAll(host.notInherited(ManagementFactory.getRuntimeMXBean().getInputArguments()));
        options.add("-Dvantage.parent=" + ProcessHandle.current().pid());
        List<String> command = installation.command(host, options);
        command.addAll(arguments.words());
        ProcessBuilder child = host.process(command);
        child.environment().putAll(jvm.environment());
        if (host.hasAsciiLocale()) {
            child.environment().put("LC_ALL", "C.UTF-8");
        }
        return child;
    }

    /** Of two JVM options that disagree the later wins, so the user's come last. */
    private List<String> options(JvmOptions jvm) throws InterruptedException {
        List<String> options = JvmOptions.common(host, installation);
        options.addAll(jvm.memory());
        options.addAll(jvm.compilers());
        ClassArchive classes = new ClassArchive(host, installation, jvm.workload());
        // Listing the modules takes a while, and a Java that has recorded its classes has passed this check.
        if (!classes.isRecorded()
                && ModuleFinder.ofSystem().find(JvmOptions.VECTOR_MODULE).isEmpty()) {
            throw new LaunchException(host.property("java.home") + " lacks the module " + JvmOptions.VECTOR_MODULE
                    + ". Set JAVA_HOME to a whole JRE of Java 17 or later.");
        }
        if (jvm.sharesClasses()) {
            options.addAll(classes.options());
        }
        options.addAll(Terminal.options(host));
        options.addAll(host.words("VANTAGE_OPTS"));
        return options;
    }
}
