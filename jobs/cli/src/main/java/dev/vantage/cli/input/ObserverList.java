package dev.vantage.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.vantage.InputException;
import dev.vantage.Numbers;
import dev.vantage.batch.ColumnNotes;
import dev.vantage.cli.console.Console;
import dev.vantage.event.CandidateEvent;
import dev.vantage.event.RejectedEvent;
import dev.vantage.rules.ObserverFactory;
import dev.vantage.rules.ViewshedSettings;
import dev.vantage.sitelist.ColumnChoices;
import dev.vantage.sitelist.ColumnReport;
import dev.vantage.sitelist.SiteList;
import dev.vantage.terrain.Terrain;
import dev.vantage.viewshed.Observer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The observers of a site list, each with its own height and radius if its row has them. */
public final class ObserverList implements SiteList.Listener {
    /** The most rows to warn of one by one. */
    private static final int MAX_WARNINGS = 10;

    private final Path file;
    private final ObserverFactory factory;
    private final Console console;
    private final ColumnNotes notes;

    /** The observers by id. As with candidates, the last row with an id wins. */
    private final Map<String, Observer> observers = new LinkedHashMap<>();

    private long skipped;

    private ObserverList(Path file, Terrain terrain, ViewshedSettings settings, Console console) {
        this.file = file;
        this.factory = new ObserverFactory(terrain, settings);
        this.console = console;
        this.notes = new ColumnNotes(file, factory);
    }

    /** Reads a list's observers. Rows that give no observer are left out, with a warning for the first few. */
    public static List<Observer> read(
            Path file,
            @Nullable String crs,
            String layer,
            ColumnChoices columns,
            Terrain terrain,
            ViewshedSettings settings,
            Console console)
            throws IOException {
        ObserverList list = new ObserverList(file, terrain, settings, console);
        SiteList.read(file, crs, layer, columns, list);
        list.notes.tell(settings.listPurpose(false), console::note, console::warn);
        if (list.observers.isEmpty()) {
            throw new InputException(file + " has no observer that can stand on the terrain. Check its positions.");
        }
        if (list.skipped > 0) {
            console.result("Skipped", Numbers.count(list.skipped) + " of the list's rows");
        }
        return List.copyOf(list.observers.values());
    }

    @Override
    public void candidate(long line, String id, byte[] json) {
        notes.add(json);
        try {
            CandidateEvent row = CandidateEvent.parse(id.getBytes(UTF_8), json);
            if (row.withdrawn()) {
                observers.remove(id);
            } else {
                observers.put(id, factory.candidate(row).observer());
            }
        } catch (InputException e) {
            skip(line, e.getMessage());
        }
    }

    @Override
    public void rejected(RejectedEvent row) {
        skip(row.offset(), row.reason());
    }

    @Override
    public void warning(String text) {
        console.warn(file + ": " + text);
    }

    @Override
    public void columns(ColumnReport report) {
        notes.finish(report);
    }

    private void skip(long line, String reason) {
        if (++skipped <= MAX_WARNINGS) {
            console.warn(file + " line " + line + ": " + reason);
        }
    }
}
