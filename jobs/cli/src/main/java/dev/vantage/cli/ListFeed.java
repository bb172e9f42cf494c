package dev.vantage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.embedded.BoundedRun;
import dev.vantage.event.Incoming;
import dev.vantage.event.RejectedEvent;
import dev.vantage.sitelist.SiteList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A site list as candidate records, with each row's line for its offset. */
final class ListFeed implements BoundedRun.Feed {
    private final Path file;
    private final @Nullable String crs;

    private final List<RejectedEvent> badRows = new ArrayList<>();
    private long candidates;

    /** Reads the list through once, so that a file that cannot be used fails before any of it is sent. */
    ListFeed(Path file, @Nullable String crs, Console console) throws IOException {
        this.file = file;
        this.crs = crs;

        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + " is not a plain file. Give a site list that is saved on a disk.");
        }
        read(record -> candidates++, badRows::add, console::warn);
    }

    long candidates() {
        return candidates;
    }

    List<RejectedEvent> badRows() {
        return badRows;
    }

    @Override
    public void into(Consumer<Incoming> records) throws IOException {
        read(records, row -> {}, warning -> {});
    }

    private void read(Consumer<Incoming> records, Consumer<RejectedEvent> rejects, Consumer<String> warnings)
            throws IOException {
        SiteList.read(file, crs, new SiteList.Listener() {
            @Override
            public void candidate(long line, String id, byte[] json) {
                records.accept(new Incoming(id.getBytes(UTF_8), json, 0, line, 0));
            }

            @Override
            public void rejected(RejectedEvent row) {
                rejects.accept(row);
            }

            @Override
            public void warning(String text) {
                warnings.accept(text);
            }
        });
    }
}
