package dev.vantage.map.api;

import dev.vantage.event.Json;
import dev.vantage.map.explain.Assessment;
import dev.vantage.map.explain.DrawnProfile;
import dev.vantage.map.explain.PlaceExplainer;
import dev.vantage.map.explain.SiteLinks;
import dev.vantage.map.explain.Summit;
import dev.vantage.map.feed.BorrowedSnapshot;
import dev.vantage.map.feed.Snapshot;
import dev.vantage.map.layers.BarredGround;
import dev.vantage.map.layers.DemandLayer;
import dev.vantage.map.layers.Overlays;
import dev.vantage.map.layers.PlaceSearch;
import dev.vantage.map.layers.SiteShading;
import dev.vantage.map.layers.TileLattice;
import dev.vantage.map.terrain.TerrainContext;
import dev.vantage.map.tiles.MapTile;
import dev.vantage.siting.Candidate;
import dev.vantage.terrain.Box;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The read-only routes by which a planner finds places, sees the layers and asks why. Each answers from the latest revision. */
public final class PlannerRoutes {
    private static final String CELL_PATH = "/{row}/{col}";
    private static final String TILE_PATH = "/{level}" + CELL_PATH;

    /** The most of these requests that are worked on at once, and how long another waits for its turn. */
    private static final int MAX_AT_ONCE = 4;

    private static final Duration TURN_PATIENCE = Duration.ofSeconds(30);

    /** How long one request adds to a tile of the overlap or the signal. */
    private static final Duration SHADING_EFFORT = Duration.ofMillis(400);

    private final Supplier<BorrowedSnapshot> latest;
    private final Semaphore turns = new Semaphore(MAX_AT_ONCE, true);

    /** Answers with bytes for a tile's pixels, or with anything else for its JSON. */
    interface Question {
        Object answer(Context request, Snapshot snapshot, TerrainContext terrain);
    }

    public PlannerRoutes(Supplier<BorrowedSnapshot> latest) {
        this.latest = latest;
    }

    public void addTo(RoutesConfig routes, Overlays overlays) {
        get(
                routes,
                "/api/search",
                (request, snapshot, terrain) -> PlaceSearch.of(snapshot, overlays, Requests.text(request, "q")));
        get(
                routes,
                "/api/overlays",
                (request, snapshot, terrain) -> overlays.on(terrain).in(Requests.box(request, terrain.grid())));
        get(
                routes,
                "/api/demand",
                (request, snapshot, terrain) -> DemandLayer.of(snapshot, Requests.box(request, terrain.grid())));
        get(
                routes,
                "/api/links",
                (request, snapshot, terrain) ->
                        SiteLinks.of(terrain).planned(snapshot.siteIndex(), Requests.box(request, terrain.grid())));
        get(
                routes,
                "/api/lattice" + TILE_PATH,
                (request, snapshot, terrain) -> TileLattice.of(
                        terrain.grid(),
                        new MapTile(
                                Requests.index(request, "level"),
                                Requests.index(request, "row"),
                                Requests.index(request, "col"))));
        get(
                routes,
                "/api/barred" + TILE_PATH,
                (request, snapshot, terrain) -> BarredGround.draw(
                        terrain.grid(), terrain.rules().ground().orThrow(), Requests.mapTile(request, terrain.grid())));
        get(routes, "/api/count" + TILE_PATH, shading(SiteShading.Kind.COUNT));
        get(routes, "/api/signal" + TILE_PATH, shading(SiteShading.Kind.SIGNAL));
        get(
                routes,
                "/api/why" + CELL_PATH,
                (request, snapshot, terrain) -> new PlaceExplainer(
                                snapshot, Requests.index(request, "row"), Requests.index(request, "col"))
                        .explain());
        get(
                routes,
                "/api/summit" + CELL_PATH,
                (request, snapshot, terrain) ->
                        Summit.near(terrain, Requests.index(request, "row"), Requests.index(request, "col")));
        get(
                routes,
                "/api/assessment",
                (request, snapshot, terrain) ->
                        Assessment.of(snapshot, Requests.candidate(request, "candidate", terrain)));
        get(routes, "/api/profile", (request, snapshot, terrain) -> {
            Candidate from = Requests.candidate(request, "from", terrain);
            Candidate to = Requests.candidate(request, "to", terrain);
            return "true".equals(request.queryParam("link"))
                    ? DrawnProfile.ofLink(terrain, from, to)
                    : DrawnProfile.between(terrain, from, to);
        });
    }

    /** Adds the routes that need the candidates topic. */
    public void addTo(RoutesConfig routes, CandidateFollower candidates) {
        get(routes, "/api/unpicked", (request, snapshot, terrain) -> {
            Box box = Requests.box(request, terrain.grid());
            return candidates.ask(snapshot, sample -> sample.unpicked(snapshot.siteIndex(), box));
        });
        get(routes, "/api/candidate", (request, snapshot, terrain) -> {
            String id = Requests.text(request, "id");
            return candidates
                    .ask(snapshot, sample -> sample.find(id))
                    .orElseThrow(() ->
                            new NotFoundResponse("The map knows no live candidate of that id. Check its spelling."));
        });
    }

    private static Question shading(SiteShading.Kind kind) {
        return (request, snapshot, terrain) -> {
            SiteShading.Drawn drawn = SiteShading.of(terrain)
                    .draw(kind, snapshot.siteIndex(), Requests.mapTile(request, terrain.grid()), SHADING_EFFORT);
            request.header("Vantage-Remaining", Integer.toString(drawn.remaining()));
            return drawn.pixels();
        };
    }

    private void get(RoutesConfig routes, String path, Question question) {
        routes.get(path, request -> {
            if (!turns.tryAcquire(TURN_PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new ServiceUnavailableResponse(
                        "The map's server is busy with other questions. Ask again in a moment.");
            }
            try (BorrowedSnapshot borrowed = latest.get()) {
                Object answer = question.answer(request, borrowed.snapshot(), borrowed.terrainContext());
                if (answer instanceof byte[] pixels) {
                    QueryHandlers.pixels(request, pixels);
                } else {
                    request.contentType("application/json").result(Json.bytes(answer));
                }
            } finally {
                turns.release();
            }
        });
    }
}
