package dev.vantage.batch;

import static java.util.Objects.requireNonNull;

import dev.vantage.InputException;
import dev.vantage.event.CandidateEvent;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.sitelist.ColumnReport;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells how a list's columns were understood. */
public final class ColumnNotes {
    private final Path file;
    private final @Nullable ObserverFactory ground;
    private @Nullable ColumnReport report;
    private long onGround;

    /** With the {@code ground}, the notes say how many of KML's absolute altitudes are only the ground's own. */
    public ColumnNotes(Path file, @Nullable ObserverFactory ground) {
        this.file = file;
        this.ground = ground;
    }

    public void add(byte[] candidate) {
        // Few lists have the field, and searching for its name is far quicker than parsing.
        if (ground != null && new String(candidate, StandardCharsets.ISO_8859_1).contains("\"point_altitude\"")) {
            try {
                onGround += ground.isOnTheGround(CandidateEvent.parse(null, candidate)) ? 1 : 0;
            } catch (InputException cannotStand) {
                // The site is rejected later, with this reason.
            }
        }
    }

    public void finish(ColumnReport columns) {
        report = ground == null ? columns : columns.withOnGround(onGround);
    }

    public void tell(ColumnReport.Purpose plan, Consumer<String> notes, Consumer<String> warnings) {
        requireNonNull(report).notes(plan).forEach(note -> notes.accept(file.getFileName() + ": " + note));
        requireNonNull(report).warnings(plan).forEach(warning -> warnings.accept(file.getFileName() + ": " + warning));
    }
}
