package dev.vantage.cli.console;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Stops this process, as Ctrl-C would, once the launcher that started it as a child has been killed. */
public final class LauncherWatch {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** The exit code after SIGTERM. */
    private static final int TERMINATED = 143;

    private LauncherWatch() {}

    /** Does nothing unless a launcher waits for this process. */
    public static void start() {
        Long launcher = Long.getLong("vantage.parent");
        if (launcher != null) {
            Thread watch = new Thread(
                    () -> {
                        do {
                            LockSupport.parkNanos(POLL_NANOS);
                        } while (isParent(launcher));
                        System.exit(TERMINATED);
                    },
                    "launcher-watch");
            watch.setDaemon(true);
            watch.start();
        }
    }

    /** Unix gives an orphan another parent at once. Windows keeps the id of the dead one. */
    private static boolean isParent(long pid) {
        return ProcessHandle.current()
                .parent()
                .filter(parent -> parent.pid() == pid && parent.isAlive())
                .isPresent();
    }
}
