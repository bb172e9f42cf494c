package dev.vantage.pipeline;

import dev.vantage.Digests;
import dev.vantage.crs.Crs;
import dev.vantage.event.Json;
import dev.vantage.event.Message;
import dev.vantage.event.TileEvent;
import dev.vantage.event.Topic;
import dev.vantage.siting.PackedViewshed;
import dev.vantage.siting.Plan;
import dev.vantage.siting.Site;
import dev.vantage.terrain.Box;
import dev.vantage.terrain.CellSize;
import dev.vantage.terrain.Terrain;
import dev.vantage.terrain.Tiles;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.BitmapContainer;
import org.roaringbitmap.Container;
import org.roaringbitmap.ContainerPointer;
import org.roaringbitmap.RoaringBitmap;

/** Works out the site and tile records that lead from the last plan to the next. For one thread. */
final class Reviser {
    /** A cell's area is taken as the same throughout a band of this many rows of a tile. */
    private static final int BAND_ROWS = 32;

    private final Terrain terrain;
    private final Crs crs;
    private final SiteEvents events;
    private final Map<Mark.Key, Mark> sent;
    private final MessageDigest digest = Digests.sha256();

    /** Null until the first plan, which is compared with every mark. */
    private @Nullable Map<String, Site> lastSites;

    /** The marks are those that changed, empty where the record is gone. */
    record Revision(
            Plan plan,
            List<Message> messages,
            Map<Mark.Key, Optional<Mark>> marks,
            int added,
            int removed,
            long squareMetres,
            long checksum) {}

    Reviser(Terrain terrain, SiteEvents events, Map<Mark.Key, Mark> sent) {
        this.terrain = terrain;
        this.crs = Crs.of(terrain.grid().crs());
        this.events = events;
        this.sent = new HashMap<>(sent);
    }

    Revision revise(Plan plan, long revision) {
        Draft draft = new Draft(revision);
        Map<String, Site> before = lastSites == null ? new HashMap<>() : lastSites;
        Set<Mark.Key> gone = lastSites == null ? new HashSet<>(sent.keySet()) : new HashSet<>();
        Map<String, Site> now = new HashMap<>();
        Map<Integer, List<Container>> tiles = new TreeMap<>();
        for (Site site : plan.sites()) {
            String id = site.candidate().id();
            now.put(id, site);
            Site old = before.remove(id);
            if (old == null
                    || events.ranked()
                    || !old.gain().equals(site.gain())
                    || !old.candidate().equals(site.candidate())) {
                draft.site(site, now.size());
            }
            if (old == null
                    || !old.candidate().observer().equals(site.candidate().observer())) {
                Stream.of(old, site)
                        .filter(Objects::nonNull)
                        .forEach(moved -> eachTile(moved, (tile, cells) -> tiles.putIfAbsent(tile, new ArrayList<>())));
            }
        }
        for (Site dropped : before.values()) {
            gone.add(new Mark.Key(Topic.SITES, dropped.candidate().id()));
            eachTile(dropped, (tile, cells) -> tiles.putIfAbsent(tile, new ArrayList<>()));
        }
        for (Site site : plan.sites()) {
            eachTile(
                    site, (tile, cells) -> Optional.ofNullable(tiles.get(tile)).ifPresent(layers -> layers.add(cells)));
        }
        tiles.forEach((tile, layers) -> {
            Mark.Key key = new Mark.Key(Topic.TILES, TileEvent.key(terrain.grid(), tile));
            if (layers.isEmpty()) {
                gone.add(key);
            } else {
                draft.tile(key, tile, layers);
            }
        });
        gone.stream().filter(key -> !draft.kept.contains(key)).forEach(draft::remove);
        lastSites = now;
        return new Revision(
                plan,
                draft.messages,
                draft.marks,
                draft.added,
                draft.removed,
                sent.values().stream().mapToLong(Mark::squareMetres).sum(),
                sent.values().stream().mapToLong(Mark::revision).sum());
    }

    private static void eachTile(Site site, BiConsumer<Integer, Container> action) {
        for (ContainerPointer part = site.viewshed().getContainerPointer();
                part.getContainer() != null;
                part.advance()) {
            action.accept((int) part.key(), part.getContainer());
        }
    }

    private final class Draft {
        final long revision;
        final List<Message> messages = new ArrayList<>();
        final Map<Mark.Key, Optional<Mark>> marks = new HashMap<>();
        final Set<Mark.Key> kept = new HashSet<>();
        int added;
        int removed;

        Draft(long revision) {
            this.revision = revision;
        }

        void site(Site site, int rank) {
            Mark.Key key = new Mark.Key(Topic.SITES, site.candidate().id());
            added += sent.containsKey(key) ? 0 : 1;
            offer(key, Json.bytes(events.of(site, rank, 0)), () -> events.of(site, rank, revision), 0);
        }

        void tile(Mark.Key key, int tile, List<Container> layers) {
            Container union = new BitmapContainer();
            for (Container layer : layers) {
                union = union.lazyIOR(layer);
            }

            RoaringBitmap cells = new RoaringBitmap();
            cells.append((char) 0, union.repairAfterLazy());
            cells.runOptimize();
            byte[] bytes = PackedViewshed.of(cells).bytes();
            offer(key, bytes, () -> TileEvent.of(terrain.grid(), tile, revision, bytes), squareMetres(tile, cells));
        }

        private void offer(Mark.Key key, byte[] content, Supplier<Object> event, long squareMetres) {
            kept.add(key);
            Mark mark =
                    new Mark(revision, ByteBuffer.wrap(digest.digest(content)).getLong(), squareMetres);
            if (sent.getOrDefault(key, Mark.UNKNOWN).hash() != mark.hash()) {
                sent.put(key, mark);
                marks.put(key, Optional.of(mark));
                messages.add(Message.of(key.topic(), key.key(), event.get()));
            }
        }

        void remove(Mark.Key key) {
            sent.remove(key);
            marks.put(key, Optional.empty());
            messages.add(Message.of(key.topic(), key.key(), null));
            removed += key.topic() == Topic.SITES ? 1 : 0;
        }
    }

    private long squareMetres(int tile, RoaringBitmap cells) {
        Box box = terrain.grid().tileBox(tile).intersect(terrain.grid().box());
        double area = 0;
        for (int row = 0; row < box.rows(); row += BAND_ROWS) {
            int rows = Math.min(BAND_ROWS, box.rows() - row);
            long count = cells.rangeCardinality((long) row * Tiles.SIZE, (long) (row + rows) * Tiles.SIZE);
            if (count > 0) {
                CellSize cell = crs.cellSize(terrain.grid(), box.top() + row + rows / 2, box.left() + box.cols() / 2);
                area += count * cell.width() * cell.height();
            }
        }
        return Math.round(area);
    }
}
